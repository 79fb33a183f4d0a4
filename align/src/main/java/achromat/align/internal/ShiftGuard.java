package achromat.align.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.KernelProvider;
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
  private static final GaussianBlur AROUND = new GaussianBlur(2);

  /** How far past an area both pictures must reach, in pixels. */
  static final int HALO = AROUND.radius() + 1;

  /** Agreement before the shift over that after it. Resampling alone costs a sharp edge a tenth. */
  private static final Ramp HARM = new Ramp(1.2, 1.45);

  /**
   * Disagreement after the shift over that before it. A grey edge has next to none before, so this
   * tells of a far smaller shift.
   */
  private static final Ramp HARM_TO_GREY = new Ramp(1.3, 2.6);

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

  /** Moves red and blue of {@code after} back to {@code before} within {@code area}, as needed. */
  void undoHarm(Rgb before, Rgb after, Region area) {
    Planes.slope(before.green(), green.cover(area.grow(AROUND.radius())));
    compare(before, harm.cover(area), earlier.cover(area));
    compare(after, later.cover(area), harmToGrey.cover(area));
    ramp(harm, later, HARM);
    ramp(harmToGrey, earlier, HARM_TO_GREY);
    // Either is enough: the sum less the product.
    Planes.product(harm, harmToGrey, later).mix(-1, later, 1, harmToGrey);
    harm.mix(1, harm, 1, later);
    for (int c = 0; c < 3; c += 2) {
      Plane back = later.mix(1, before.plane(c), -1, after.plane(c));
      Tiles.paste(Planes.product(back, harm, back).mix(1, back, 1, after.plane(c)), after.plane(c));
    }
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
    Planes.slope(picture.red(), red.cover(wide));
    Planes.slope(picture.blue(), blue.cover(wide));
    Planes.product(products.cover(wide).mix(1, red, 1, blue), green, products);
    products.mix(1, products, 1, Planes.product(red, blue, scratch.cover(wide)));
    AROUND.apply(products, scratch, agreement);
    // The square of the sum holds each product twice.
    Planes.product(red.mix(1, red, 1, blue).mix(1, red, 1, green), red, red);
    AROUND.apply(red.mix(1, red, -3, products), scratch, disagreement);
  }
}
