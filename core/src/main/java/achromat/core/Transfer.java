package achromat.core;

import achromat.core.internal.Srgb;

/** How sample values relate to light. White is 1; values below 0 and above 1 are kept. */
public enum Transfer {
  /** Proportional to light. */
  LINEAR,
  /** The sRGB curve, which also stands in for the similar curves of other display spaces. */
  SRGB;

  /** The value, in {@code target}, of the light that {@code value} means in this transfer. */
  public float convert(float value, Transfer target) {
    if (target == this) {
      return value;
    }
    return target == LINEAR ? Srgb.decode(value) : Srgb.encode(value);
  }
}
