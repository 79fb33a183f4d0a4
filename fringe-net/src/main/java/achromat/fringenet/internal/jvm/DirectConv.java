package achromat.fringenet.internal.jvm;

import static achromat.core.internal.LayerKernels.ALIGNED;
import static achromat.core.internal.LayerKernels.CHANNEL_UNIT;

import achromat.core.internal.LayerKernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.jvm.Workspace.Ending;

/** Any convolution, as a matrix product for each run of pixels. */
final class DirectConv implements Step {
  /** Groups of pixels that are computed together. */
  private static final int RUN = 20 * LayerKernels.PIXEL_GROUP;

  private final int layer;
  private final Conv conv;
  private final int spread;
  private final int group;
  private final float[][] weights;
  private final float[][] biases;
  private final Ending ending;

  DirectConv(int layer, Filters filters) {
    this.layer = layer;
    conv = filters.conv;
    spread = filters.spread;
    group = group(filters);
    weights = new float[spread][];
    biases = new float[spread][];
    ending = new Ending(layer, conv.skip(), conv.relu());
    for (int row = 0; row < weights.length; row++) {
      weights[row] = filters.weights(row, group);
      biases[row] = filters.bias(row, group);
    }
  }

  /**
   * How many neighbouring pixels count as one with more channels. That fills a vector where a layer
   * has one output, and halves the calls where it has so few inputs that calls are what takes time.
   */
  private static int group(Filters filters) {
    if (filters.outputs == 1) {
      return CHANNEL_UNIT;
    }
    boolean thin = filters.outputs == CHANNEL_UNIT && filters.inputs <= 4;
    return thin && filters.conv.resize() == Resize.SAME ? 2 : 1;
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
    for (int x = first; x < right; x += RUN * group) {
      run(space, rows, x, y, Math.min(RUN * group, right - x));
    }
  }

  private void run(Workspace space, int[] rows, int x, int y, int pixels) {
    Tensor source = space.tensors[conv.from()];
    int groups = Tiles.ceilDiv(pixels, group);

    float[] sums = space.scratch(0, RUN * biases[0].length);
    for (int row = 0; row < weights.length; row++) {
      space.kernels.multiply(
          source.data,
          (x * conv.stride() - conv.padding()) * source.channels,
          group * conv.stride() * source.channels,
          rows,
          (conv.kernel() + group - 1) * source.channels,
          weights[row],
          ALIGNED,
          biases[row],
          sums,
          ALIGNED,
          Tiles.roundUp(groups, space.kernels.pixelUnit()));
      space.finish(sums, ALIGNED, ending, x * spread, y + row, spread * pixels);
    }
  }
}
