package achromat.core.internal;

/**
 * The inner loops of filters and networks. {@link #best} gives the Vector API's where the JVM and
 * the CPU suit it, and {@link #scalar} their plain twins. Each array argument is followed by the
 * index at which to start. Sources and targets do not overlap unless a method says so.
 */
public interface Kernels {
  /** Channel counts are padded to a multiple of this, which every vector width divides. */
  int CHANNEL_UNIT = 16;

  /** {@link #multiply} works on a multiple of this many pixels. */
  int PIXEL_UNIT = 6;

  /**
   * The index in a float array at which a cache line starts, if the array does: it has a 16-byte
   * header. Vectors that straddle two lines load at half the rate.
   */
  int ALIGNED = 12;

  /** The fastest kernels that this JVM can run. */
  static Kernels best() {
    return KernelProvider.BEST;
  }

  /** The plain twins. */
  static Kernels scalar() {
    return KernelProvider.SCALAR;
  }

  /** The floats in one vector; 1 for the scalar twins. */
  int lanes();

  /** Any linear filter: {@code target[i] = sum of weights[t] * source[i + offsets[t]]}. */
  void correlate(
      float[] source, int from, int[] offsets, float[] weights, float[] target, int to, int count);

  /** {@code target[i] = a * first[i] + b * second[i]}. The target may be either source. */
  void mix(
      float a,
      float[] first,
      int firstAt,
      float b,
      float[] second,
      int secondAt,
      float[] target,
      int to,
      int count);

  /**
   * A filter that varies from pixel to pixel: {@code target[i]} is the sum of {@code source[i + t *
   * step]} over the taps, each weighted by its quartic in {@code phases[i] - origin}. The quartics'
   * coefficients follow one another, highest power first.
   */
  void interpolate(
      float[] source,
      int from,
      int step,
      float[] quartics,
      float[] phases,
      int phasesAt,
      float origin,
      float[] target,
      int to,
      int count);

  /** A cubic, lowest power first, at each of {@code at}'s first values, kept within ±limit. */
  void cubic(float[] coefficients, float[] at, float limit, float[] target, int to, int count);

  /** Replaces the first {@code count} values by the roots of their magnitudes. */
  void squareRoots(float[] values, int count);

  /**
   * {@code target[i]} is the largest, or else the least, of the source at i and two offsets from
   * it.
   */
  void extreme(
      float[] source,
      int from,
      int second,
      int third,
      boolean largest,
      float[] target,
      int to,
      int count);

  /** Keeps values between their bounds, in place. */
  void clamp(float[] values, int at, float[] least, float[] most, int boundsAt, int count);

  /** The largest {@code |a * first[i] + b * second[i]|} over the first {@code count} values. */
  float largestMix(float a, float[] first, float b, float[] second, int count);

  /**
   * A matrix product for each of {@code pixels} pixels, {@code pixelStep} apart. A pixel's inputs
   * are runs of {@code depth} values, at the offsets {@code rows}; the weights hold {@code
   * channels} values for each input in turn; the results follow one another in the target.
   */
  void multiply(
      float[] source,
      int from,
      int pixelStep,
      int[] rows,
      int depth,
      float[] weights,
      int weightsAt,
      int channels,
      float[] target,
      int to,
      int pixels);

  /**
   * Ends a layer: {@code target = sums + bias + skipWeight * skip}, with or without a ReLU, for
   * {@code count} values, which are whole pixels. The bias has a value for each channel.
   */
  void activate(
      float[] sums,
      int from,
      float[] bias,
      float[] skip,
      int skipAt,
      float skipWeight,
      boolean relu,
      float[] target,
      int to,
      int count);

  /**
   * The input transform of Winograd's F(4, 3), from six runs of {@code count} values, at the
   * offsets {@code runs}, to six. It is done {@code repeats} times, each further on in the source
   * and the target by their jumps.
   */
  void winogradIn(
      float[] source,
      int from,
      int[] runs,
      int sourceJump,
      float[] target,
      int to,
      int targetStep,
      int targetJump,
      int count,
      int repeats);

  /**
   * The output transform of F(4, 3), from six evenly spaced runs to four; otherwise as {@link
   * #winogradIn}.
   */
  void winogradOut(
      float[] source,
      int from,
      int sourceStep,
      int sourceJump,
      float[] target,
      int to,
      int targetStep,
      int targetJump,
      int count,
      int repeats);
}
