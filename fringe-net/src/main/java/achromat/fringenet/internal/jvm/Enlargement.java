package achromat.fringenet.internal.jvm;

import static achromat.core.internal.LayerKernels.ALIGNED;

import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.jvm.Workspace.Ending;

/** A {@link Repeat} layer. */
final class Enlargement implements Step {
  private final int from;
  private final Ending ending;

  Enlargement(int layer, Repeat repeat) {
    from = repeat.from();
    ending = new Ending(layer, repeat.skip(), false);
  }

  @Override
  public int rows() {
    return 2;
  }

  @Override
  public void compute(Workspace space, int y) {
    Tensor source = space.tensors[from];
    Tensor target = space.tensors[ending.layer()];
    int channels = target.channels;
    float[] row = space.scratch(0, target.width * channels);
    int at = source.index(-target.margin / 2, y / 2);
    for (int x = 0; x < target.width; x++) {
      System.arraycopy(source.data, at + x / 2 * channels, row, ALIGNED + x * channels, channels);
    }
    space.finish(row, ALIGNED, ending, -target.margin, y, target.width);
    space.finish(row, ALIGNED, ending, -target.margin, y + 1, target.width);
  }
}
