package achromat.fringenet.internal.jvm;

import static achromat.core.internal.Kernels.ALIGNED;

import achromat.core.internal.Kernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.jvm.Workspace.Ending;

/** Any convolution, as a matrix product for each run of pixels. */
final class DirectConv implements Step {
  /** Pixels whose inputs and sums stay in the first-level cache. */
  private static final int RUN = 8 * Kernels.PIXEL_UNIT;

  private final int layer;
  private final Conv conv;
  private final int spread;
  private final float[][] weights;
  private final Ending[] endings;

  DirectConv(int layer, Filters filters) {
    this.layer = layer;
    conv = filters.conv;
    spread = filters.spread;
    weights = new float[spread][];
    endings = new Ending[spread];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = filters.weights(row);
      endings[row] = new Ending(layer, filters.bias(row), conv.skip(), conv.relu());
    }
  }

  @Override
  public int rows() {
    return spread;
  }

  @Override
  public void compute(Workspace space, int y) {
    Tensor target = space.tensors[layer];
    int[] rows =
        space.tensors[conv.from()].rows(y / spread * conv.stride() - conv.padding(), conv.kernel());
    int first = -target.margin / spread;
    int right = first + target.width / spread;
    for (int x = first; x < right; x += RUN) {
      run(space, rows, x, y, Math.min(RUN, right - x));
    }
  }

  private void run(Workspace space, int[] rows, int x, int y, int pixels) {
    Tensor source = space.tensors[conv.from()];
    int channels = spread * space.tensors[layer].channels;
    float[] sums = space.scratch(0, RUN * channels);
    for (int row = 0; row < weights.length; row++) {
      space.kernels.multiply(
          source.data,
          (x * conv.stride() - conv.padding()) * source.channels,
          conv.stride() * source.channels,
          rows,
          conv.kernel() * source.channels,
          weights[row],
          ALIGNED,
          channels,
          sums,
          ALIGNED,
          Tiles.roundUp(pixels, Kernels.PIXEL_UNIT));
      space.finish(sums, ALIGNED, endings[row], x * spread, y + row, spread * pixels);
    }
  }
}
