package achromat.simulator.internal.scene;

import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.internal.Srgb;
import achromat.simulator.internal.camera.Dice;
import java.awt.Color;

/** A colour in linear light. */
record Paint(float red, float green, float blue) {
  static final Paint WHITE = new Paint(1, 1, 1);

  /** Hue in degrees and saturation, both of the encoded colour, at full brightness. */
  static Paint of(double hue, double saturation) {
    float[] rgb =
        Color.getHSBColor((float) hue / 360, (float) Math.min(1, saturation), 1)
            .getRGBColorComponents(null);
    return new Paint(Srgb.decode(rgb[0]), Srgb.decode(rgb[1]), Srgb.decode(rgb[2]));
  }

  /** A strong colour, most often one that a fringe could have. */
  static Paint likeAFringe(Dice dice) {
    double hue =
        dice.chance(0.6)
            ? dice.between(225, 335)
            : dice.chance(0.25) ? dice.between(85, 170) : dice.between(0, 360);
    return of(hue, dice.between(0.3, 1.15));
  }

  /** White, warm, blue or cyan, as skies and lamps are. */
  static Paint daylight(Dice dice) {
    return switch (dice.below(5)) {
      case 0 -> of(dice.between(25, 55), dice.between(0, 0.3));
      case 1 -> of(dice.between(185, 225), dice.between(0, 0.4));
      default -> of(dice.between(0, 360), dice.between(0, 0.04));
    };
  }

  float channel(int c) {
    return c == 0 ? red : c == 1 ? green : blue;
  }

  Paint times(double gain) {
    return new Paint((float) (gain * red), (float) (gain * green), (float) (gain * blue));
  }

  /** Covers {@code light} with this colour times {@code shade}, as far as the mask says. */
  void cover(Rgb light, Plane mask, Plane shade) {
    float[] share = mask.data();
    for (int c = 0; c < 3; c++) {
      float[] data = light.plane(c).data();
      float value = channel(c);
      for (int i = 0; i < mask.size(); i++) {
        data[i] += share[i] * (value * shade.data()[i] - data[i]);
      }
    }
  }

  /** Adds this colour times {@code amount} to {@code light}. */
  void add(Rgb light, Plane amount) {
    for (int c = 0; c < 3; c++) {
      light.plane(c).mix(1, light.plane(c), channel(c), amount);
    }
  }
}
