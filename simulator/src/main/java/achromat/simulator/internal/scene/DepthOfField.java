package achromat.simulator.internal.scene;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.Filter;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Planes;
import achromat.simulator.internal.camera.Clouds;
import achromat.simulator.internal.camera.Dice;
import java.util.function.UnaryOperator;

/** Gives a whole frame real depth. What is out of focus is soft in the truth too. */
public final class DepthOfField {
  private DepthOfField() {}

  /** A sharp subject of ragged outline before a background that is barely soft, or melted. */
  public static Rgb portrait(Rgb subject, Rgb background, Dice dice) {
    Region region = subject.region();
    double centreX = region.width() * (0.5 + dice.normal(0.13));
    double centreY = region.height() * (0.55 + dice.normal(0.13));
    double halfWidth = region.width() * dice.scale(0.1, 0.4);
    double halfHeight = region.height() * dice.scale(0.15, 0.6);
    double rim = dice.chance(0.65) ? 1 / Math.min(halfWidth, halfHeight) : dice.between(0.05, 0.4);
    Plane ragged = Clouds.of(region, dice.scale(15, 120), dice);
    double raggedness = dice.between(0, 0.6);
    Plane mask = new Plane(region);
    for (int y = 0, i = 0; y < region.height(); y++) {
      for (int x = 0; x < region.width(); x++, i++) {
        double u = (x - centreX) / halfWidth;
        double v = (y - centreY) / halfHeight;
        double out = Math.sqrt(u * u + v * v) + raggedness * (ragged.data()[i] - 0.5);
        mask.data()[i] = (float) Fade.in(out, 1 + rim, 1 - rim);
      }
    }
    return blend(defocused(background, dice.scale(1, 18), dice), subject, mask);
  }

  /** A scene that slopes through the focus: sharp along one band, and softer away from it. */
  public static Rgb slope(Rgb scene, Dice dice) {
    Region region = scene.region();
    double angle = dice.between(0, Math.PI);
    double cos = Math.cos(angle) / region.width();
    double sin = Math.sin(angle) / region.height();
    double focus =
        region.width() * cos * dice.between(0.2, 0.8)
            + region.height() * sin * dice.between(0.2, 0.8);
    double steepness = dice.scale(4, 24);
    Rgb result = scene;
    for (double radius = 1.2, nearer = 0.4;
        radius < 0.7 * steepness;
        nearer = radius, radius *= 1.7) {
      Plane share = new Plane(region);
      for (int y = 0, i = 0; y < region.height(); y++) {
        for (int x = 0; x < region.width(); x++, i++) {
          share.data()[i] =
              (float) Fade.in(steepness * Math.abs(x * cos + y * sin - focus), nearer, radius);
        }
      }
      result = blend(result, defocused(scene, radius, dice), share);
    }
    return result;
  }

  private static Rgb defocused(Rgb light, double radius, Dice dice) {
    UnaryOperator<Plane> blur = new GaussianBlur(radius / 2)::apply;
    if (dice.chance(0.7)) {
      Region support = Region.of(1, 1).grow((int) radius + 1);
      blur =
          Filter.normalised(
                  Plane.of(
                      support, (x, y) -> Fade.in(Math.hypot(x, y), radius + 0.7, radius - 0.7)))
              ::apply;
    }
    return new Rgb(
        blur.apply(light.red()),
        blur.apply(light.green()),
        blur.apply(light.blue()),
        Transfer.LINEAR);
  }

  /** New planes: {@code over} where the share is 1, and {@code under} where it is 0. */
  private static Rgb blend(Rgb under, Rgb over, Plane share) {
    Rgb result = new Rgb(under.region(), Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      Plane plane = result.plane(c).mix(1, over.plane(c), -1, under.plane(c));
      Planes.product(plane, share, plane).mix(1, plane, 1, under.plane(c));
    }
    return result;
  }
}
