package achromat.fringenet.internal.jvm;

import achromat.core.internal.KernelProvider;
import achromat.fringenet.internal.Layer.Clamp;
import java.util.Arrays;

/** A {@link Clamp} layer. */
final class Clamping implements Step {
  /** Values that are clamped at once. */
  private static final int RUN = 1024;

  private final int layer;
  private final int from;
  private final float[] least = new float[RUN];
  private final float[] most = new float[RUN];

  Clamping(int layer, int from) {
    this.layer = layer;
    this.from = from;
    Arrays.fill(least, -1);
    Arrays.fill(most, 1);
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public void compute(Workspace space, int y) {
    Tensor source = space.tensors[from];
    Tensor target = space.tensors[layer];
    int to = target.index(-target.margin, y);
    int count = target.width * target.channels;
    System.arraycopy(source.data, source.index(-target.margin, y), target.data, to, count);
    for (int done = 0; done < count; done += RUN) {
      KernelProvider.best()
          .clamp(target.data, to + done, least, most, 0, Math.min(RUN, count - done));
    }
  }
}
