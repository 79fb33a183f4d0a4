package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;

/** The largest or least values in squares, three at a time. An instance serves one thread. */
final class Extremes {
  /** The side of the blocks of {@link #around}, in pixels. */
  static final int BLOCK = 8;

  /** How far {@link #near} reaches along each axis, in pixels. */
  static final int NEAR = 4;

  private final Plane one = new Plane();
  private final Plane other = new Plane();

  /** Fills {@code target} with the extreme of the 9x9 pixels about each. */
  Plane near(Plane source, boolean largest, Plane target) {
    Region region = target.region();
    pass(source, 1, 0, largest, one.cover(region.grow(3, NEAR)));
    pass(one, 3, 0, largest, other.cover(region.grow(0, NEAR)));
    pass(other, 0, 1, largest, one.cover(region.grow(0, 3)));
    return pass(one, 0, 3, largest, target);
  }

  /** Fills {@code target} with the extreme of the 3x3 pixels about each. */
  Plane close(Plane source, boolean largest, Plane target) {
    return pass(
        pass(source, 1, 0, largest, one.cover(target.region().grow(0, 1))), 0, 1, largest, target);
  }

  /** For each of {@code blocks}, the extreme of its pixels and its eight neighbours'. */
  Plane around(Plane source, Region blocks, boolean largest, Plane into) {
    Region wide = blocks.grow(1);
    int width = wide.width() * BLOCK;
    int row = source.width();
    float[] runs = other.cover(Region.of(width, 5)).data();
    Kernels kernels = KernelProvider.best();
    one.cover(wide);
    for (int y = wide.y(); y < wide.bottom(); y++) {
      // Three runs of three, starting at 0, 3 and 5, cover eight.
      int top = source.index(wide.x() * BLOCK, y * BLOCK);
      for (int k = 0; k < 3; k++) {
        kernels.extreme(
            source.data(),
            top + Math.min(5, 3 * k) * row,
            row,
            2 * row,
            largest,
            runs,
            k * width,
            width);
      }
      kernels.extreme(runs, 0, width, 2 * width, largest, runs, 3 * width, width);
      kernels.extreme(runs, 3 * width, 1, 2, largest, runs, 4 * width, width - 2);
      kernels.extreme(runs, 4 * width, 3, 5, largest, runs, 0, width - 7);
      for (int b = 0, to = one.index(wide.x(), y); b < wide.width(); b++) {
        one.data()[to + b] = runs[b * BLOCK];
      }
    }
    return close(other.cover(wide).copyFrom(one), largest, into.cover(blocks));
  }

  /** The extreme of each pixel and the two that are (dx, dy) before and after it. */
  private static Plane pass(Plane source, int dx, int dy, boolean largest, Plane target) {
    Region region = target.region();
    int step = dx + dy * source.width();
    for (int y = region.y(); y < region.bottom(); y++) {
      KernelProvider.best()
          .extreme(
              source.data(),
              source.index(region.x(), y),
              -step,
              step,
              largest,
              target.data(),
              target.index(region.x(), y),
              region.width());
    }
    return target;
  }
}
