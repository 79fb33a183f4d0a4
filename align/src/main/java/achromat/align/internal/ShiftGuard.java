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

  /** Forgets what was found, before the areas of {@code whole} are judged. */
  void start(Region whole) {
    drawn.cover(around(whole)).fill(0);
  }

  /**
   * Moves red and blue of {@code after} back to {@code before} within {@code area}, as needed. Each
   * picture's planes share one region.
   */
  void undoHarm(Rgb before, Rgb after, Region area) {
    earlier.measure(before, judged(area));
    later.measure(after, judged(area));
    Plane toAll = rampOfRatio(later.all(), earlier.all(), HARM_TO_ALL);
    for (int c = 0; c < 3; c += 2) {
      Plane harmed = Planes.raise(rampOfRatio(later.of(c), earlier.of(c), HARM), toAll);
      Planes.ramp(average(harmed, area), SHARE_HARMED);
      for (int y = area.y(); y < area.bottom(); y++) {
        Region row = new Region(area.x(), y, area.width(), 1);
        if (findShares(harm, row)) {
          undo(before.plane(c), after.plane(c));
        }
      }
    }
    Tiles.paste(Planes.ramp(average(toAll, area), SHARE_DRAWN), drawn);
  }

  /** Moves the drawn edges in {@code area} of {@code after} back to {@code before}. */
  void keepDrawn(Rgb before, Rgb after, Region area) {
    for (int y = area.y(); y < area.bottom(); y++) {
      Region row = new Region(area.x(), y, area.width(), 1);
      if (findShares(drawn, row)) {
        for (int c = 0; c < 3; c++) {
          undo(before.plane(c), after.plane(c));
        }
      }
    }
  }

  private static Plane rampOfRatio(Plane values, Plane divisors, Ramp ramp) {
    float span = (float) (ramp.to() - ramp.from());
    Planes.scale(values, 1 / span);
    KernelProvider.best()
        .rampOfRatio(
            values.data(), divisors.data(), FLOOR, (float) ramp.from() / span, values.size());
    return values;
  }

  private Plane average(Plane harmed, Region area) {
    DOWN.apply(harmed, scratch.cover(around(area).grow(ACROSS.radius(), 0)));
    return ACROSS.apply(scratch, harm.cover(around(area)));
  }

  /** Fills {@link #shares} for a row of pixels, and says whether any is above 0. */
  private boolean findShares(Plane rows, Region row) {
    Kernels kernels = KernelProvider.best();
    float[] share = shares.cover(row).data();
    int above = rows.index(row.x(), Math.floorDiv(row.y() - ROWS / 2, ROWS));
    int below = above + rows.width();
    float down = (Math.floorMod(row.y() - ROWS / 2, ROWS) + 0.5f) / ROWS;
    kernels.mix(1 - down, rows.data(), above, down, rows.data(), below, share, 0, row.width());
    return kernels.largestMix(1, share, 0, share, row.width()) > 0;
  }

  /** Moves {@code after} towards {@code before} by the {@link #shares}. */
  private void undo(Plane before, Plane after) {
    Plane back = scratch.cover(shares.region()).mix(1, before, -1, after);
    Tiles.paste(Planes.product(back, shares, back).mix(1, back, 1, after), after);
  }
}
