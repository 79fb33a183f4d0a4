package achromat.training.internal.djl;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.fringenet.internal.Fold;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.List;

/** Equal regions of planes, folded and stacked as {@link GraphBlock} takes them. */
public final class Stack {
  private final long[] shape;
  private final Fold fold;
  private final int step;
  private final float[] values;

  /** Room for {@code count} regions the size of {@code like}. */
  public Stack(int count, Region like, int planes, int side) {
    fold = Fold.packed(side, planes, like.width());
    shape = new long[] {count, like.height() / side, like.width() / side, fold.pixelStep()};
    step = like.width() * like.height() * planes;
    values = new float[count * step];
  }

  /** Fills place {@code number}. */
  public Stack put(int number, List<Plane> planes, Region area) {
    fold.pack(planes, area, values, number * step);
    return this;
  }

  public NDArray toArray(NDManager manager) {
    return Djl.array(manager, values, shape);
  }
}
