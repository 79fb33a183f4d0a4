package achromat.align.internal.registration.bayer;

/** Petersson et al.'s classes of lateral colour. */
public enum Severity {
  INSIGNIFICANT,
  LOW,
  MODERATE,
  STRONG;

  /** The class of a shift, given in percent of its distance from the centre (their Eq. 2). */
  public static Severity of(double percent) {
    if (percent < 0.04) {
      return INSIGNIFICANT;
    } else if (percent < 0.08) {
      return LOW;
    }
    return percent <= 0.15 ? MODERATE : STRONG;
  }
}
