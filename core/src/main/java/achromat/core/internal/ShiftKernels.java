package achromat.core.internal;

/**
 * The inner loops that move a channel and judge the move, with the conventions of {@link Kernels}.
 */
public interface ShiftKernels {
  /** How many samples {@link #weigh} takes for each result. */
  int TAPS = 6;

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
   * A filter that varies from pixel to pixel: {@code target[i]} is the sum of {@code source[i + t *
   * step] * weights[i + t * weightsStep]} over the {@link #TAPS}.
   */
  void weigh(
      float[] source,
      int from,
      int step,
      float[] weights,
      int weightsStep,
      float[] target,
      int to,
      int count);

  /**
   * Takes the ringing out of interpolated values, in place. Value i lies between the middle two of
   * the four samples {@code source[i + t * step]}. It may pass both only as far as the lines from
   * either side both do, as they do at a true peak and not beside a step or a lone bright point.
   */
  void calm(float[] source, int from, int step, float[] values, int at, int count);

  /**
   * Adds the sizes of the products of two pictures' slopes along x and along y, by central
   * differences that are not halved. Both have their rows {@code rowStep} apart, and start at
   * {@code from}.
   */
  void addSlopeProduct(
      float[] first, float[] second, int from, int rowStep, float[] target, int to, int count);
}
