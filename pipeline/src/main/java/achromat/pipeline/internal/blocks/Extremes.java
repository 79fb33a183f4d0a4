package achromat.pipeline.internal.blocks;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.Planes;

/** The largest or least values in squares, three at a time. An instance serves one thread. */
public final class Extremes {
  /** The side of the blocks of {@link #around}, in pixels. */
  public static final int BLOCK = 8;

  private final Plane ofBlocks = new Plane();
  private final Plane one = new Plane();
  private final Plane other = new Plane();

  /** Fills {@code target} with the extreme of the 3x3 pixels about each. */
  public Plane close(Plane source, boolean largest, Plane target) {
    return Planes.extreme(
        Planes.extreme(source, 1, 0, largest, one.cover(target.region().grow(0, 1))),
        0,
        1,
        largest,
        target);
  }

  /** For each of {@code blocks}, the extreme of its pixels and its eight neighbours'. */
  public Plane around(Plane source, Region blocks, boolean largest, Plane into) {
    return close(
        within(source, largest, ofBlocks.cover(blocks.grow(1))), largest, into.cover(blocks));
  }

  /** Fills a plane of blocks with the extreme of each one's pixels. */
  Plane within(Plane source, boolean largest, Plane blocks) {
    Region wide = blocks.region();
    int width = wide.width() * BLOCK;
    int row = source.width();
    float[] runs = other.cover(Region.of(width, 5)).data();
    Kernels kernels = KernelProvider.best();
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
      for (int b = 0, to = blocks.index(wide.x(), y); b < wide.width(); b++) {
        blocks.data()[to + b] = runs[b * BLOCK];
      }
    }
    return blocks;
  }

  /** A new plane with the extreme of the values within {@code reach} of each, along both axes. */
  public static Plane spread(Plane source, int reach, boolean largest) {
    Extremes extremes = new Extremes();
    Plane spread = source.crop(source.region().grow(reach));
    for (int left = reach - 1; left >= 0; left--) {
      spread = extremes.close(spread, largest, new Plane(source.region().grow(left)));
    }
    return spread;
  }
}
