package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Fade;
import achromat.core.internal.Filter;

/**
 * Violet light that a lens leaves far out of focus. The blue filter passes most of it and the red
 * one some, so it shows as violet or blue beside bright things.
 *
 * @param redSpread that of red's own light, which lateral colour may throw the other way
 * @param share of blue's light
 * @param red with green, what those channels receive for each part that blue does
 * @param ownRed how much of red's part is its own light out of focus, rather than violet
 * @param loss how much of the glow is missing from the bright thing itself, which turns it yellow.
 *     White balance and a camera's processing often hide that
 */
record VioletGlow(
    Filter spread,
    Filter redSpread,
    double share,
    double red,
    double green,
    double ownRed,
    double loss) {
  private static final int MAX_RADIUS = 36;

  static VioletGlow drawn(Dice dice) {
    return drawn(3.5, 0.025, 0.55, dice);
  }

  /** One that is wide, and shows only round what is far brighter than white. */
  static VioletGlow wide(Dice dice) {
    return drawn(7, 0.04, 0.3, dice);
  }

  private static VioletGlow drawn(
      double leastRadius, double leastShare, double mostShare, Dice dice) {
    double radius = dice.scale(leastRadius, 28);
    double offset = dice.chance(0.5) ? radius * dice.between(0, 1) : 0;
    double angle = dice.between(0, 2 * Math.PI);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double squeeze = offset > 0 ? dice.between(1, 1.6) : 1;
    double inner = dice.between(0.15, 0.7);
    int shape = dice.below(3);
    Plane taps =
        Plane.of(
            Region.of(1, 1).grow(Math.min(MAX_RADIUS, (int) (1.4 * radius + offset))),
            (x, y) -> {
              double along = x * cos + y * sin - offset;
              double across = squeeze * (y * cos - x * sin);
              return profile(shape, Math.sqrt(along * along + across * across) / radius, inner);
            });
    boolean opposed = offset > 0 && dice.chance(0.4);
    return new VioletGlow(
        Filter.normalised(taps),
        Filter.normalised(opposed ? Plane.of(taps.region(), (x, y) -> taps.get(-x, -y)) : taps),
        dice.scale(leastShare, mostShare),
        dice.chance(0.72) ? dice.between(0.02, 0.55) : dice.between(0.5, 1),
        dice.between(0, 0.28),
        opposed || dice.chance(0.5) ? dice.between(0, 1) : 0,
        dice.chance(0.55) ? 1 : dice.between(0, 0.3));
  }

  /** A disc, two Gaussians, or the discs of many wavelengths; {@code r} is 1 at the rim. */
  private static double profile(int shape, double r, double inner) {
    return switch (shape) {
      case 0 -> Fade.in(r, 1.1, 1.1 - inner);
      case 1 -> Fade.in(r, 1.4, 1) * (Math.exp(-2.5 * r * r) + 2 * Math.exp(-4 * r * r / inner));
      default -> Math.max(0, 1 / Math.max(r, inner) - 0.9);
    };
  }

  /**
   * Adds the glow of {@code light} to its {@code picture}, in place. Both are in camera colour.
   *
   * @param strength from 0 to 1 at each pixel
   */
  void addTo(Rgb picture, Rgb light, Plane strength) {
    Plane violet = moved(spread, light.blue(), picture.blue());
    Plane reddish = ownRed == 0 ? violet : moved(redSpread, light.red(), picture.red());
    float[] r = picture.red().data();
    float[] g = picture.green().data();
    float[] b = picture.blue().data();
    for (int i = 0; i < violet.size(); i++) {
      double here = share * strength.data()[i];
      double part = violet.data()[i];
      double ofRed = red * (part + ownRed * (reddish.data()[i] - part));
      // A blue thing cannot lose more red or green than it has.
      r[i] += (float) Math.max(here * ofRed, -here * r[i]);
      g[i] += (float) Math.max(here * green * part, -here * g[i]);
      b[i] += (float) (here * part);
    }
  }

  private Plane moved(Filter spread, Plane light, Plane focused) {
    Plane wide = spread.apply(light);
    float[] change = wide.mix(1, wide, -1, focused).data();
    for (int i = 0; i < wide.size(); i++) {
      change[i] *= change[i] < 0 ? (float) loss : 1;
    }
    return wide;
  }
}
