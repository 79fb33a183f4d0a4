package achromat.align.internal.registration;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.GaussianBlur;
import java.util.ArrayList;
import java.util.List;

/** Gaussian pyramids. Pixel i of level n lies at i times 2 to the n in the picture. */
public final class Pyramid {
  private static final GaussianBlur BLUR = new GaussianBlur(1);

  private Pyramid() {}

  /** The plane, then ever smaller ones: {@code levels} in all. Its corner must not be negative. */
  public static List<Plane> of(Plane finest, int levels) {
    List<Plane> pyramid = new ArrayList<>(List.of(finest));
    while (pyramid.size() < levels) {
      Plane blurred = BLUR.apply(pyramid.get(pyramid.size() - 1));
      Region fine = blurred.region();
      int left = fine.x() / 2;
      int top = fine.y() / 2;
      Region coarse =
          new Region(left, top, (fine.right() + 1) / 2 - left, (fine.bottom() + 1) / 2 - top);
      pyramid.add(
          Plane.of(
              coarse, (x, y) -> blurred.get(Math.max(2 * x, fine.x()), Math.max(2 * y, fine.y()))));
    }
    return pyramid;
  }
}
