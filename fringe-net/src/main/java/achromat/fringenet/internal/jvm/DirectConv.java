package achromat.fringenet.internal.jvm;

import static achromat.core.internal.Kernels.ALIGNED;

import achromat.core.internal.Kernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.jvm.Workspace.Ending;
import java.util.function.Consumer;

/** Any convolution, as a matrix product for each run of pixels. */
final class DirectConv implements Consumer<Workspace> {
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
    spread = conv.resize() == Resize.DOUBLE ? 2 : 1;
    weights = new float[spread * spread][];
    endings = new Ending[spread * spread];
    for (int part = 0; part < weights.length; part++) {
      weights[part] = filters.weights(part);
      endings[part] = new Ending(layer, filters.bias(part), conv.skip(), conv.relu());
    }
  }

  @Override
  public void accept(Workspace space) {
    Tensor target = space.tensors.get(layer);
    int first = -target.margin / spread;
    int right = first + target.width / spread;
    for (int y = first; y < first + target.height / spread; y++) {
      for (int x = first; x < right; x += RUN) {
        run(space, x, y, Math.min(RUN, right - x));
      }
    }
  }

  private void run(Workspace space, int x, int y, int pixels) {
    Tensor source = space.tensors.get(conv.from());
    int channels = space.tensors.get(layer).channels;
    float[] sums = space.scratch(0, RUN * channels);
    int from = source.index(x * conv.stride() - conv.padding(), y * conv.stride() - conv.padding());
    for (int part = 0; part < weights.length; part++) {
      space.kernels.multiply(
          source.data,
          from,
          conv.stride() * source.channels,
          conv.kernel(),
          source.rowStep,
          conv.kernel() * source.channels,
          weights[part],
          ALIGNED,
          channels,
          sums,
          ALIGNED,
          Tiles.roundUp(pixels, Kernels.PIXEL_UNIT));
      space.finish(
          sums,
          ALIGNED,
          endings[part],
          x * spread + part % 2,
          y * spread + part / 2,
          spread,
          pixels);
    }
  }
}
