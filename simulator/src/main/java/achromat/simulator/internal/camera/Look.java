package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Luma;
import achromat.core.internal.Srgb;

/**
 * What a camera or an editor does to a picture on purpose, and a photographer wants kept.
 *
 * @param headroom how many times white the sensor holds, which a shoulder then rolls off
 * @param white the encoded value of a clipped highlight, which an edit can leave below 1
 * @param grain the standard deviation of added grain, in encoded values
 */
record Look(
    double headroom,
    double contrast,
    double saturation,
    double white,
    double sharpening,
    double sharpeningRadius,
    double grain,
    long grainSeed) {
  private static final int STEPS = 1024;

  /** {@code heavy} is how likely each harsh step is. */
  static Look drawn(double heavy, Dice dice) {
    return new Look(
        dice.chance(heavy) ? dice.between(1, 2.2) : 1,
        dice.chance(0.1 + heavy) ? dice.between(0.1, 0.7) : 0,
        dice.chance(heavy) ? dice.between(0.9, 1.5) : 1,
        dice.chance(0.1) ? dice.between(0.8, 1) : 1,
        dice.chance(heavy) ? dice.between(0.3, 1.3) : 0,
        dice.between(0.6, 1.3),
        dice.chance(0.02 + 0.3 * heavy) ? dice.scale(0.005, 0.04) : 0,
        dice.generator().nextLong());
  }

  /** New planes of linear light, on a scale where the sensor clips at 1. */
  Rgb expose(Rgb light) {
    Rgb exposed = new Rgb(light.region(), Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      exposed.plane(c).mix((float) (1 / headroom), light.plane(c), 0, light.plane(c));
    }
    return exposed;
  }

  /** From clipped light on the scale of {@link #expose}, through the tone curve. */
  Rgb encode(Rgb light) {
    Rgb picture = light.in(Transfer.SRGB);
    if (headroom == 1 && contrast == 0 && white == 1) {
      return picture;
    }
    float[] curve = new float[STEPS + 2];
    for (int i = 0; i < curve.length; i++) {
      double sensed = Srgb.decode((float) i / STEPS);
      double value = Srgb.encode((float) (headroom * sensed / (1 + (headroom - 1) * sensed)));
      curve[i] = (float) (white * (value + contrast * (Fade.in(value, 0, 1) - value)));
    }
    for (Plane plane : picture.planes()) {
      float[] data = plane.data();
      for (int i = 0; i < plane.size(); i++) {
        float position = data[i] * STEPS;
        int step = (int) position;
        data[i] = curve[step] + (position - step) * (curve[step + 1] - curve[step]);
      }
    }
    return picture;
  }

  /** Saturation, a share of the sharpening, and grain, in place. */
  Rgb finish(Rgb picture, float shareOfSharpening) {
    if (saturation != 1) {
      Plane luma = Luma.of(picture, new Plane());
      for (Plane plane : picture.planes()) {
        plane.mix((float) saturation, plane, (float) (1 - saturation), luma);
      }
    }
    if (sharpening > 0) {
      Tones.sharpen(
          picture, new GaussianBlur(sharpeningRadius), shareOfSharpening * (float) sharpening);
    }
    if (grain > 0) {
      Dice dice = new Dice(grainSeed);
      Plane grains =
          new GaussianBlur(dice.between(0.3, 0.9))
              .apply(Plane.of(picture.region(), (x, y) -> dice.normal(grain)));
      picture.planes().forEach(plane -> plane.mix(1, plane, 1, grains));
    }
    return picture;
  }
}
