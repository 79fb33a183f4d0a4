package achromat.formats.internal.raw;

/**
 * The contrast of {@link RawLook#NATURAL}: a log-logistic curve, as film has. It rises as a power
 * of the light in the shadows, passes through middle grey, and flattens towards white.
 */
final class ToneCurve {
  /** Cameras expose middle grey at about a tenth of where the sensor clips. */
  private static final double METERED_GREY = 0.11;

  private static final double SHOWN_GREY = 0.2;

  /** The power in the shadows. */
  private static final double CONTRAST = 1.4;

  /** Cameras add a little, and the shoulder takes some from skies. */
  private static final float SATURATION = 1.1f;

  private static final int STEPS = 2048;

  /** Indexed by the square root of light, so that shadows get their share of the steps. */
  private final float[] table = new float[STEPS + 2];

  private final float white;

  /**
   * A curve for light on a scale where the sensor's first channel clips at 1.
   *
   * @param stops the camera's baseline exposure
   * @param white the light that is shown as white
   */
  ToneCurve(double stops, double white) {
    this.white = (float) white;
    double grey =
        Math.min(0.99 * SHOWN_GREY, Math.pow(METERED_GREY / Math.pow(2, stops) / white, CONTRAST));
    double shoulder = grey * (1 - SHOWN_GREY) / (SHOWN_GREY - grey);
    for (int i = 0; i < table.length; i++) {
      double power = Math.pow(Math.min(1, (double) i / STEPS), 2 * CONTRAST);
      table[i] = (float) ((1 + shoulder) * power / (power + shoulder));
    }
  }

  /** Linear light on a screen, from 0 to 1. */
  float at(float light) {
    if (!(light > 0)) {
      return 0;
    }
    float position = STEPS * (float) Math.sqrt(Math.min(1, light / white));
    int i = (int) position;
    return table[i] + (position - i) * (table[i + 1] - table[i]);
  }

  /**
   * Changes a colour in place. Its largest and least channels follow the curve, and the third keeps
   * its place between them, so that skies do not turn cyan nor skin yellow as they brighten.
   */
  void apply(float[] colour) {
    float most = Math.max(colour[0], Math.max(colour[1], colour[2]));
    float least = Math.min(colour[0], Math.min(colour[1], colour[2]));
    float low = at(least);
    float slope = most > least ? (at(most) - low) / (most - least) : 0;
    float mean = (colour[0] + colour[1] + colour[2]) / 3;
    for (int c = 0; c < 3; c++) {
      colour[c] = low + slope * (mean + SATURATION * (colour[c] - mean) - least);
    }
  }
}
