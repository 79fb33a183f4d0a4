package achromat.align.internal.registration;

import achromat.core.Plane;
import achromat.core.Region;

/**
 * Where a channel shows what green shows: the corrected channel at p is the recorded one at p plus
 * the shift.
 */
@FunctionalInterface
public interface Warp {
  /** No shift anywhere. */
  Warp NONE = (x, y) -> Shift.ZERO;

  /** The shift at a position in the picture; pixel centres are at whole numbers. */
  Shift at(double x, double y);

  /** Fills two planes over one region with the shift's components. */
  default void sample(Plane shiftX, Plane shiftY) {
    Region region = shiftX.region();
    for (int y = region.y(), i = 0; y < region.bottom(); y++) {
      for (int x = region.x(); x < region.right(); x++, i++) {
        Shift shift = at(x, y);
        shiftX.data()[i] = (float) shift.x();
        shiftY.data()[i] = (float) shift.y();
      }
    }
  }
}
