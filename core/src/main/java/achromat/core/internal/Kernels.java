package achromat.core.internal;

/**
 * The inner loops of filters. {@code KernelProvider} gives the Vector API's where the JVM and the
 * CPU suit it, and else their plain twins. Each array argument is followed by the index at which to
 * start. Sources and targets do not overlap unless a method says so.
 */
public interface Kernels {
  /** How many rows {@link #correlate} filters at once. */
  int ROWS = 4;

  /** The floats in one vector; 1 for the scalar twins. */
  int lanes();

  /** Those of the same kind for networks. */
  LayerKernels layers();

  /** Those of the same kind for raw photos. */
  RawKernels raw();

  /** Those of the same kind for moving a channel. */
  ShiftKernels shifts();

  /**
   * A linear filter on {@link #ROWS} rows. For row r, {@code target[r * targetStep + i]} is the sum
   * of {@code weights[t] * source[r * sourceStep + i + offsets[t]]}.
   */
  void correlate(
      float[] source,
      int from,
      int sourceStep,
      int[] offsets,
      float[] weights,
      float[] target,
      int to,
      int targetStep,
      int count);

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

  /** Keeps values from 0 to 1 in place, or as far beyond as their {@code originals} are. */
  void clip(float[] values, int at, float[] originals, int originalsAt, int count);

  /** The largest {@code |a * first[i] + b * second[i]|} over the first {@code count} values. */
  float largestMix(float a, float[] first, float b, float[] second, int count);

  /** {@code target[i] = first[i] * second[i]}. The target may be either source. */
  void product(
      float[] first, int firstAt, float[] second, int secondAt, float[] target, int to, int count);

  /**
   * The length of the gradient by central differences, which are not halved. The source's rows are
   * {@code rowStep} apart.
   */
  void slope(float[] source, int from, int rowStep, float[] target, int to, int count);

  /**
   * Replaces the first values by {@code values[i] / (divisors[i] + floor) - start}, from 0 to 1.
   */
  void rampOfRatio(float[] values, float[] divisors, float floor, float start, int count);

  /**
   * Adds {@code weight} times the sum of each source value's distances from its four neighbours.
   * The source's rows are {@code rowStep} apart.
   */
  void addVariation(
      float[] source, int from, int rowStep, float weight, float[] target, int to, int count);

  /**
   * Limits changes to source values, in place: from above for a {@code sign} of 1, and from below
   * for -1. A changed value may reach its bound. If it stands out from both values that are {@code
   * across} away, or from both that are {@code down} away, it may pass its bound by twice that
   * much.
   */
  void limit(
      float[] source,
      int from,
      int across,
      int down,
      float sign,
      float[] bounds,
      float[] changes,
      int at,
      int count);

  /**
   * Draws values towards a guide, in place. Both start at {@code at}, and the other arrays at
   * {@code from}. With value v and guide g clipped from 0 to 1, the aim is {@code v + adds[i] -
   * gates[i] * (v - g)}, clipped too. The value changes by {@code shares[i]} times the way from v
   * to there.
   */
  void draw(
      float[] values,
      float[] guide,
      int at,
      float[] gates,
      float[] adds,
      float[] shares,
      int from,
      int count);

  /** Replaces the first values by {@code (values[i] - start) * gain}, from 0 to 1. */
  void ramp(float[] values, float start, float gain, int count);
}
