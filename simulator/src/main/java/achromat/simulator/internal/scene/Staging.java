package achromat.simulator.internal.scene;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.Filter;
import achromat.core.internal.GaussianBlur;
import achromat.simulator.internal.camera.Dice;
import java.util.List;

/**
 * Puts into scenes what looks like a lens's fault and is not, so that a network learns to leave it
 * alone: thin saturated lines, coloured text and lamps, purple things, and soft backgrounds.
 */
public final class Staging {
  private Staging() {}

  /** A variation on an encoded scene, which may be changed on the way. */
  public static Rgb vary(Rgb scene, Dice dice) {
    Rgb staged = dice.chance(0.15) ? recolour(scene, dice) : scene;
    if (dice.chance(0.4)) {
      // Training pictures were made smaller, so they are crisper than the world is.
      GaussianBlur blur = new GaussianBlur(dice.between(0.3, 0.75));
      staged.planes().forEach(plane -> plane.copyFrom(blur.apply(plane)));
    }
    if (dice.chance(0.15)) {
      saturate(staged, dice.chance(0.3) ? 0 : (float) dice.between(0.4, 1.5));
    }
    if (dice.chance(0.16)) {
      staged = graphics(staged, dice);
    }
    return dice.chance(0.2) ? softenBackground(staged, dice) : staged;
  }

  /** With green in another's place, foliage is purple or blue. */
  private static Rgb recolour(Rgb scene, Dice dice) {
    int first = dice.below(3);
    int turn = 1 + dice.below(2);
    return new Rgb(
        scene.plane(first),
        scene.plane((first + turn) % 3),
        scene.plane((first + 2 * turn) % 3),
        scene.transfer());
  }

  private static void saturate(Rgb scene, float factor) {
    for (Plane plane : List.of(scene.red(), scene.blue())) {
      float[] data = plane.mix(factor, plane, 1 - factor, scene.green()).data();
      for (int i = 0; i < data.length; i++) {
        data[i] = Math.max(0, Math.min(1, data[i]));
      }
    }
  }

  private static Rgb graphics(Rgb scene, Dice dice) {
    Sketch sketch = new Sketch(scene.region(), dice);
    double saturation = dice.chance(0.8) ? dice.between(0.6, 1.3) : 0.1;
    if (dice.chance(0.12)) {
      sketch.leaves(dice.between(0, 1));
    } else if (dice.chance(0.4)) {
      sketch.ground();
    }
    if (dice.chance(0.35)) {
      sketch.lamps(Math.min(1, saturation));
    }
    return sketch.strokes(saturation).text(saturation).over(scene);
  }

  /** Shallow depth of field: a defocus disc everywhere but on a subject of random outline. */
  private static Rgb softenBackground(Rgb scene, Dice dice) {
    Region region = scene.region();
    double radius = dice.scale(1.5, 8);
    Region support = Region.of(1, 1).grow((int) radius + 1);
    Filter disc =
        Filter.normalised(
            Plane.of(support, (x, y) -> Fade.in(Math.hypot(x, y), radius + 0.7, radius - 0.7)));
    GaussianBlur bell = new GaussianBlur(radius / 2);
    boolean round = dice.chance(0.7);
    Plane subject = outline(region, dice);
    Rgb light = scene.in(Transfer.LINEAR);
    for (Plane plane : light.planes()) {
      float[] soft = (round ? disc.apply(plane) : bell.apply(plane)).data();
      float[] data = plane.data();
      for (int i = 0; i < data.length; i++) {
        data[i] = soft[i] + subject.data()[i] * (data[i] - soft[i]);
      }
    }
    return light.in(Transfer.SRGB);
  }

  private static Plane outline(Region region, Dice dice) {
    double centreX = region.x() + region.width() * dice.between(0.1, 0.9);
    double centreY = region.y() + region.height() * dice.between(0.1, 0.9);
    double halfWidth = region.width() * dice.between(0.2, 0.55);
    double halfHeight = region.height() * dice.between(0.2, 0.55);
    double rim = dice.scale(0.005, 0.5);
    return Plane.of(
        region,
        (x, y) -> {
          double u = (x - centreX) / halfWidth;
          double v = (y - centreY) / halfHeight;
          return Fade.in(Math.sqrt(u * u + v * v), 1 + rim, 1 - rim);
        });
  }
}
