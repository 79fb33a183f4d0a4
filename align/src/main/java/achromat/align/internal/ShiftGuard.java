package achromat.align.internal;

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
 * Takes a shift back where it has pulled the channels apart. A date stamp, a logo, a frame or a
 * seam never passed through the lens, so its channels were in place already. What is compared is
 * how well the channels' slopes coincide, which they do across an edge between any two colours. An
 * instance serves one thread.
 */
final class ShiftGuard {
  /**
   * A slope spans two pixels, so every second one is enough. The planes here hold the frame's even
   * rows, and these filters average over a Gaussian of two pixels.
   */
  private static final Filter ACROSS =
      Filter.horizontal(0.054, 0, 0.244, 0, 0.404, 0, 0.244, 0, 0.054);

  private static final Filter DOWN =
      Filter.horizontal(0.054, 0.244, 0.404, 0.244, 0.054).transposed();

  /** As {@link #ACROSS}, for what can differ between even and odd columns. */
  private static final Filter EVENLY_ACROSS =
      Filter.horizontal(0.028, 0.066, 0.124, 0.18, 0.204, 0.18, 0.124, 0.066, 0.028);

  /** How far past an area both pictures must reach, in pixels. */
  static final int HALO = 4 * DOWN.radius() + 2;

  /** Agreement before the shift over that after it. Resampling alone costs a sharp edge a tenth. */
  private static final Ramp HARM = new Ramp(1.2, 1.45);

  /**
   * Disagreement after the shift over that before it. A grey edge has next to none before, so this
   * tells of a far smaller shift.
   */
  private static final Ramp HARM_TO_GREY = new Ramp(1.3, 2.6);

  /** A drawn edge is harmed along most of its length, and a photographed one only by chance. */
  private static final Ramp SHARE_HARMED = new Ramp(0.1, 0.4);

  /**
   * Squared curvature over squared slope: 0.25 to 1 at a drawn step, and 0.1 after a blur of one
   * pixel. A soft edge came through the lens, even if its own colours happened to hide the shift.
   */
  private static final Ramp CRISP = new Ramp(0.08, 0.18);

  private static final Filter LAPLACIAN =
      Filter.of(
          Plane.of(
              Region.of(1, 1).grow(1), (x, y) -> x == 0 && y == 0 ? -4 : x == 0 || y == 0 ? 1 : 0));

  /** Curvature changes sign in the middle of an edge, so the even rows alone might show none. */
  private static final Filter WITH_ODD_ROWS = Filter.horizontal(0.25, 0.5, 0.25).transposed();

  /** Agreement that noise and compression might give. */
  private static final float FLOOR = 1.5e-3f;

  private final Plane green = new Plane();
  private final Plane red = new Plane();
  private final Plane blue = new Plane();
  private final Plane scratch = new Plane();
  private final Plane later = new Plane();
  private final Plane earlier = new Plane();
  private final Plane harmToGrey = new Plane();
  private final Plane products = new Plane();
  private final Plane harm = new Plane();
  private final Plane steepness = new Plane();

  /** Moves red and blue of {@code after} back to {@code before} within {@code area}, as needed. */
  void undoHarm(Rgb before, Rgb after, Region area) {
    Region inner =
        new Region(area.x(), area.y() / 2, area.width(), area.bottom() / 2 - area.y() / 2 + 1);
    Region rows = inner.grow(ACROSS.radius(), DOWN.radius());
    slopes(before.green(), green.cover(rows.grow(ACROSS.radius(), DOWN.radius())));
    compare(before, harm.cover(rows), earlier.cover(rows));
    compare(after, later.cover(rows), harmToGrey.cover(rows));
    steepness.cover(inner).mix(1, harm, 1, earlier);
    ramp(harm, later, HARM);
    ramp(harmToGrey, earlier, HARM_TO_GREY);
    // Either is enough: the sum less the product.
    Planes.product(harm, harmToGrey, later).mix(-1, later, 1, harmToGrey);
    later.mix(1, harm, 1, later);
    average(later, EVENLY_ACROSS, harm.cover(inner));
    Planes.ramp(harm, SHARE_HARMED);
    if (KernelProvider.best().largestMix(1, harm.data(), 0, harm.data(), harm.size()) == 0) {
      return;
    }
    curvature(before, later.cover(inner));
    ramp(later, steepness, CRISP);
    Planes.product(harm, later, harm);
    for (int y = area.y(); y < area.bottom(); y++) {
      undoRow(before, after, new Region(area.x(), y, area.width(), 1));
    }
  }

  private void undoRow(Rgb before, Rgb after, Region row) {
    Kernels kernels = KernelProvider.best();
    float[] share = products.cover(row).data();
    int above = harm.index(row.x(), row.y() / 2);
    int below = harm.index(row.x(), (row.y() + 1) / 2);
    kernels.mix(0.5f, harm.data(), above, 0.5f, harm.data(), below, share, 0, row.width());
    if (kernels.largestMix(1, share, 0, share, row.width()) > 0) {
      for (int c = 0; c < 3; c += 2) {
        Plane back = scratch.cover(row).mix(1, before.plane(c), -1, after.plane(c));
        Tiles.paste(
            Planes.product(back, products, back).mix(1, back, 1, after.plane(c)), after.plane(c));
      }
    }
  }

  /** Fills row y of {@code target} with the slopes in row 2y of {@code source}. */
  private static void slopes(Plane source, Plane target) {
    Region rows = target.region();
    for (int y = rows.y(); y < rows.bottom(); y++) {
      KernelProvider.best()
          .slope(
              source.data(),
              source.index(rows.x(), 2 * y),
              source.width(),
              target.data(),
              target.index(rows.x(), y),
              rows.width());
    }
  }

  /** Averages the channels' squared curvature around each pixel of the even rows. */
  private void curvature(Rgb picture, Plane target) {
    Region rows = target.region().grow(ACROSS.radius(), DOWN.radius());
    Region all = new Region(rows.x(), 2 * rows.y(), rows.width(), 2 * rows.height() - 1);
    red.cover(all.grow(0, 1)).fill(0);
    for (Plane channel : picture.planes()) {
      LAPLACIAN.apply(channel, blue.cover(red.region()));
      red.mix(1, red, 1, Planes.product(blue, blue, blue));
    }
    WITH_ODD_ROWS.apply(red, blue.cover(all));
    products.cover(rows);
    for (int y = rows.y(); y < rows.bottom(); y++) {
      System.arraycopy(
          blue.data(),
          blue.index(rows.x(), 2 * y),
          products.data(),
          products.index(rows.x(), y),
          rows.width());
    }
    average(products, EVENLY_ACROSS, target);
  }

  private void average(Plane source, Filter across, Plane target) {
    across.apply(
        DOWN.apply(source, scratch.cover(target.region().grow(ACROSS.radius(), 0))), target);
  }

  private static void ramp(Plane values, Plane divisors, Ramp ramp) {
    float span = (float) (ramp.to() - ramp.from());
    KernelProvider.best()
        .rampOfRatio(
            Planes.scale(values, 1 / span).data(),
            divisors.data(),
            FLOOR,
            (float) ramp.from() / span,
            values.size());
  }

  /**
   * Of the three slopes in pairs, averages around each pixel the sum of the products, and half the
   * sum of the squared differences.
   */
  private void compare(Rgb picture, Plane agreement, Plane disagreement) {
    Region wide = green.region();
    slopes(picture.red(), red.cover(wide));
    slopes(picture.blue(), blue.cover(wide));
    Planes.product(products.cover(wide).mix(1, red, 1, blue), green, products);
    products.mix(1, products, 1, Planes.product(red, blue, scratch.cover(wide)));
    average(products, ACROSS, agreement);
    // The square of the sum holds each product twice.
    Planes.product(red.mix(1, red, 1, blue).mix(1, red, 1, green), red, red);
    average(red.mix(1, red, -3, products), ACROSS, disagreement);
  }
}
