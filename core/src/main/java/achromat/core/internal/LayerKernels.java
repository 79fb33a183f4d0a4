package achromat.core.internal;

/** The inner loops of a network's layers, with the conventions of {@link Kernels}. */
public interface LayerKernels {
  /** Channel counts are padded to a multiple of this, which every vector width divides. */
  int CHANNEL_UNIT = 16;

  /** A number of pixels that every {@link #pixelUnit} divides. */
  int PIXEL_GROUP = 12;

  /**
   * The index in a float array at which a cache line starts, if the array does: it has a 16-byte
   * header. Vectors that straddle two lines load at half the rate.
   */
  int ALIGNED = 12;

  /** {@link #multiply} is quickest on one row of pixels that are so many values apart. */
  int QUICK_STEP = 80;

  /**
   * How far apart the runs are between Winograd's transforms. A constant saves a third of their
   * instructions, and an odd number of cache lines keeps the runs from evicting each other.
   */
  int RUN_STEP = 401 * 16;

  /** {@link #multiply} works on a multiple of this many pixels. */
  int pixelUnit();

  /**
   * A matrix product plus a bias, for each of {@code pixels} pixels, {@code pixelStep} apart. A
   * pixel's inputs are runs of {@code depth} values, at the offsets {@code rows}. For each input in
   * turn the weights hold a value for each of the bias's channels. The results follow one another.
   */
  void multiply(
      float[] source,
      int from,
      int pixelStep,
      int[] rows,
      int depth,
      float[] weights,
      int weightsAt,
      float[] bias,
      float[] target,
      int to,
      int pixels);

  /**
   * Ends a layer: {@code target = sums + skipWeight * skip}, with or without a ReLU, for a multiple
   * of {@link #CHANNEL_UNIT} values.
   */
  void activate(
      float[] sums,
      int from,
      float[] skip,
      int skipAt,
      float skipWeight,
      boolean relu,
      float[] target,
      int to,
      int count);

  /**
   * The input transform of Winograd's F(4, 3), from six runs of {@code count} values, at the
   * offsets {@code runs}, to six that are {@link #RUN_STEP} apart. It is done {@code repeats}
   * times, each further on in the source and the target by their jumps.
   */
  void winogradIn(
      float[] source,
      int from,
      int[] runs,
      int sourceJump,
      float[] target,
      int to,
      int targetJump,
      int count,
      int repeats);

  /**
   * The output transform of F(4, 3), from six runs that are {@link #RUN_STEP} apart to four;
   * otherwise as {@link #winogradIn}.
   */
  void winogradOut(
      float[] source,
      int from,
      int sourceJump,
      float[] target,
      int to,
      int targetStep,
      int targetJump,
      int count,
      int repeats);

  /**
   * {@link #winogradOut} and then {@link #activate}, with no values stored between. The four runs
   * of the skip and of the target start at the indices that {@code skipRuns} and {@code runs} hold.
   */
  void winogradEnd(
      float[] source,
      int from,
      float[] skip,
      int[] skipRuns,
      float skipWeight,
      boolean relu,
      float[] target,
      int[] runs,
      int count);

  /**
   * Multiplies the channels of each pixel p by 1 plus those of pixel {@code (first + p) >> shift}
   * of the gains. There are a multiple of {@link #CHANNEL_UNIT} channels.
   */
  void scale(
      float[] source,
      int from,
      float[] gains,
      int gainsAt,
      int first,
      int shift,
      int channels,
      float[] target,
      int to,
      int pixels);
}
