package achromat.align.internal;

import static achromat.align.internal.Misfits.ROWS;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Filter;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import java.util.List;

/**
 * Takes a channel's shift back where it has pulled that channel away from the others. A date stamp,
 * a logo, a frame or a seam never passed through the lens, so its channels were in place already.
 * An instance serves one thread.
 */
final class ShiftGuard {
  /** A channel's {@link Misfits misfit} after the shift over that before it. */
  private static final Ramp HARM = new Ramp(1.15, 1.8);

  /** The same for all channels together, at which both shifts are taken back. */
  private static final Ramp HARM_TO_ALL = new Ramp(1.3, 2.3);

  /** A misfit that noise and compression might give. */
  private static final float FLOOR = 6e-4f;

  /** A drawn edge is harmed along most of its length, and a photographed one only by chance. */
  private static final Ramp SHARE_HARMED = new Ramp(0.1, 0.4);

  /** Sharpening spares only an edge that is surely drawn, since a blown sky's can look so. */
  private static final Ramp SHARE_DRAWN = new Ramp(0.4, 0.75);

  private static final Filter ACROSS =
      Filter.horizontal(0.028, 0.066, 0.124, 0.18, 0.204, 0.18, 0.124, 0.066, 0.028);
  private static final Filter DOWN = Filter.horizontal(0.25, 0.5, 0.25).transposed();

  private final Misfits earlier = new Misfits();
  private final Misfits later = new Misfits();
  private final Plane harm = new Plane();

  /** From 0 to 1, how surely each place has an edge that no lens made. */
  private final Plane drawn = new Plane();

  private final Plane shares = new Plane();
  private final Plane scratch = new Plane();

  /** The pixels of both pictures that {@link #undoHarm} reads. */
  static Region needs(Region area) {
    return Misfits.needs(judged(area));
  }

  /** The rows of misfits between whose middles the area lies. */
  private static Region around(Region area) {
    int top = Math.floorDiv(area.y() - ROWS / 2, ROWS);
    int bottom = Tiles.ceilDiv(area.bottom() + ROWS / 2, ROWS);
    return new Region(area.x(), top, area.width(), bottom - top);
  }

  private static Region judged(Region area) {
    return around(area).grow(ACROSS.radius(), DOWN.radius());
  }

  /** Makes room for what is found, before the areas of {@code whole} are judged. */
  void start(Region whole) {
    drawn.cover(around(whole));
  }

  /**
   * Moves red and blue of {@code after} back to {@code before} within {@code area}, as needed. Each
   * picture's planes share one region.
   */
  void undoHarm(Rgb before, Rgb after, Region area) {
    earlier.measure(before, judged(area));
    later.measure(after, judged(area));
    Plane toAll = Planes.rampOfRatio(later.all(), earlier.all(), FLOOR, HARM_TO_ALL);
    for (int c = 0; c < 3; c += 2) {
      Plane harmed =
          Planes.raise(Planes.rampOfRatio(later.of(c), earlier.of(c), FLOOR, HARM), toAll);
      Planes.ramp(average(harmed, area), SHARE_HARMED);
      undo(List.of(before.plane(c)), List.of(after.plane(c)), harm, area);
    }
    Tiles.paste(Planes.ramp(average(toAll, area), SHARE_DRAWN), drawn);
  }

  /** Moves the drawn edges in {@code area} of {@code after} back to {@code before}. */
  void keepDrawn(Rgb before, Rgb after, Region area) {
    undo(before.planes(), after.planes(), drawn, area);
  }

  private Plane average(Plane harmed, Region area) {
    DOWN.apply(harmed, scratch.cover(around(area).grow(ACROSS.radius(), 0)));
    return ACROSS.apply(scratch, harm.cover(around(area)));
  }

  /** Moves planes back within an area, by shares that are interpolated between their rows. */
  private void undo(List<Plane> before, List<Plane> after, Plane rows, Region area) {
    Kernels kernels = KernelProvider.best();
    int width = area.width();
    for (int row = around(area).y(); row < around(area).bottom() - 1; row++) {
      int top = ROWS * row + ROWS / 2;
      Region between = new Region(area.x(), top, width, ROWS).intersect(area);
      float[] share = shares.cover(new Region(area.x(), top, width, 1)).data();
      int above = rows.index(area.x(), row);
      int below = above + rows.width();
      kernels.mix(1, rows.data(), above, 1, rows.data(), below, share, 0, width);
      if (kernels.largestMix(1, share, 0, share, width) == 0) {
        continue;
      }
      for (int y = between.y(); y < between.bottom(); y++) {
        float down = (y - top + 0.5f) / ROWS;
        shares.cover(new Region(area.x(), y, width, 1));
        kernels.mix(1 - down, rows.data(), above, down, rows.data(), below, share, 0, width);
        for (int p = 0; p < after.size(); p++) {
          undoRow(before.get(p), after.get(p));
        }
      }
    }
  }

  /** Moves {@code after} towards {@code before} by the {@link #shares}. */
  private void undoRow(Plane before, Plane after) {
    Plane back = scratch.cover(shares.region()).mix(1, before, -1, after);
    Tiles.paste(Planes.product(back, shares, back).mix(1, back, 1, after), after);
  }
}
