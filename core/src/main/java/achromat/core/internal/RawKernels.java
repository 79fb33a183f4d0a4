package achromat.core.internal;

/**
 * The inner loops that develop a raw photo; {@link Rcd} says what most of them are for. Each works
 * on {@code count} values from index {@code at} of every array, and a {@code step} is the distance
 * to a neighbour in one direction. No target is also a source, unless a method says so.
 */
public interface RawKernels {
  /** Keeps divisions away from zero, and is far below a sensor's noise. */
  float TINY = 1e-5f;

  /** A squared high-pass whose taps sum to zero on each of the two colours that it crosses. */
  void roughness(float[] sites, int step, float[] target, int at, int count);

  /** From 0 where the first direction is the smooth one to 1 where the second is. */
  void preference(
      float[] first,
      int firstStep,
      float[] second,
      int secondStep,
      float[] target,
      int at,
      int count);

  /** A site's own preference or the mean of its four diagonal neighbours', if more decided. */
  void decide(float[] shares, int rowStep, float[] target, int at, int count);

  /** How much the sites vary from one step before each to four steps after it. */
  void siteVariation(float[] sites, int step, float[] target, int at, int count);

  /**
   * Green at a red or blue site, from its two green neighbours and the ratios of the local {@code
   * light}. The side with less {@code variation} counts for more.
   */
  void greenAlong(
      float[] sites, float[] light, float[] variation, int step, float[] target, int at, int count);

  /** A colour less green, from the two neighbours that have it. The calmer one counts for more. */
  void differenceAlong(float[] colour, float[] green, int step, float[] target, int at, int count);

  /** Replaces the first values by their sRGB encoding, from 0 to 1 and good to 2e-6. */
  void encode(float[] values, int count);
}
