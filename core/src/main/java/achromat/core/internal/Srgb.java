package achromat.core.internal;

/** The sRGB curve of IEC 61966-2-1, continued below 0 and above 1, from tables good to 1e-6. */
public final class Srgb {
  /** Up to this much light the curve is a straight line, of {@link #SLOPE}. */
  public static final float KNEE = 0.0031308f;

  public static final float SLOPE = 12.92f;

  private static final int STEPS = 2048;
  private static final float[] DECODED = new float[STEPS + 2];

  /** Indexed by the square root of light, in which the curve is nearly straight. */
  private static final float[] ENCODED = new float[STEPS + 2];

  static {
    for (int i = 0; i < STEPS + 2; i++) {
      double t = (double) i / STEPS;
      DECODED[i] = powerDecode(t);
      ENCODED[i] = powerEncode(t * t);
    }
  }

  private Srgb() {}

  /** Linear light from an encoded value. */
  public static float decode(float value) {
    if (value <= KNEE * SLOPE) {
      return value * (1 / SLOPE);
    }
    return value < 1 ? lookUp(DECODED, value) : powerDecode(value);
  }

  /** An encoded value from linear light. */
  public static float encode(float light) {
    if (light <= KNEE) {
      return light * SLOPE;
    }
    return light <= 1 ? lookUp(ENCODED, (float) Math.sqrt(light)) : powerEncode(light);
  }

  private static float lookUp(float[] table, float unit) {
    float position = unit * STEPS;
    int i = (int) position;
    return table[i] + (position - i) * (table[i + 1] - table[i]);
  }

  private static float powerDecode(double value) {
    return (float) Math.pow((value + 0.055) / 1.055, 2.4);
  }

  private static float powerEncode(double light) {
    return (float) (1.055 * Math.pow(light, 1 / 2.4) - 0.055);
  }
}
