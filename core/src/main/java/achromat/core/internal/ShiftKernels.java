package achromat.core.internal;

/**
 * The inner loops that move a channel and judge the move, with the conventions of {@link Kernels}.
 */
public interface ShiftKernels {
  /** How many samples {@link #weigh} takes for each result. */
  int TAPS = 6;

  /** How far apart the taps' weights are, and so the most values that {@link #weigh} makes. */
  int WEIGHTS_STEP = 41 * 16;

  /**
   * A quartic of each {@code values[i] - origin}. Its five coefficients have the highest power
   * first.
   */
  void quartic(
      float[] coefficients,
      int coefficientsAt,
      float[] values,
      int from,
      float origin,
      float[] target,
      int to,
      int count);

  /**
   * Interpolates with weights that vary from pixel to pixel, and takes the ringing out. Value i is
   * the sum of {@code source[i + t * step] * weights[i + t * WEIGHTS_STEP]} over the {@link #TAPS}.
   * It lies between the middle two samples. It may pass both only as far as the lines from either
   * side both do, as they do at a true peak and not beside a step or a lone bright point.
   */
  void weigh(
      float[] source, int from, int step, float[] weights, float[] target, int to, int count);

  /** Limits one value as {@link #weigh} does, by the four samples from {@code from} on. */
  static float calm(float value, float[] source, int from, int step) {
    float left = source[from + step];
    float right = source[from + 2 * step];
    float fromLeft = left + (left - source[from]);
    float fromRight = right + (right - source[from + 3 * step]);
    float least = Math.min(Math.min(left, right), Math.max(fromLeft, fromRight));
    float most = Math.max(Math.max(left, right), Math.min(fromLeft, fromRight));
    return Math.max(least, Math.min(most, value));
  }

  /**
   * Adds the sizes of the products of two pictures' slopes along x and along y, by central
   * differences that are not halved. Both have their rows {@code rowStep} apart, and start at
   * {@code from}.
   */
  void addSlopeProduct(
      float[] first, float[] second, int from, int rowStep, float[] target, int to, int count);
}
