package achromat.fringenet.internal;

/** A node of a {@link Graph}. Layers name the earlier layers that they read by index. */
public sealed interface Layer {
  /** In place of a skip connection's index. */
  int NO_SKIP = -1;

  /**
   * Planes from the caller.
   *
   * @param scale picture pixels for each of the planes' pixels, along a side
   * @param fold the side of the blocks of pixels that become channels (pixel unshuffle); 1 for none
   */
  record Input(int planes, int scale, int fold) implements Layer {}

  /** What a convolution does to the resolution. */
  enum Resize {
    SAME,
    /** Stride 2. */
    HALVE,
    /** Four times the channels, then a pixel shuffle. */
    DOUBLE
  }

  /** A convolution, then in this order batch norm or a bias, a skip connection, and a ReLU. */
  record Conv(
      int from, int channels, int kernel, Resize resize, boolean batchNorm, int skip, boolean relu)
      implements Layer {
    /** A square kernel with a bias and nothing after it. */
    public static Conv of(int from, int channels, int kernel, Resize resize) {
      return new Conv(from, channels, kernel, resize, false, NO_SKIP, false);
    }

    public Conv withBatchNorm() {
      return new Conv(from, channels, kernel, resize, true, skip, relu);
    }

    public Conv plus(int layer) {
      return new Conv(from, channels, kernel, resize, batchNorm, layer, relu);
    }

    public Conv withRelu() {
      return new Conv(from, channels, kernel, resize, batchNorm, skip, true);
    }

    public int stride() {
      return resize == Resize.HALVE ? 2 : 1;
    }

    /** How many pixels the kernel reaches before the one that it is at. */
    public int padding() {
      return (kernel - 1) / 2;
    }

    /** The channels computed, before any pixel shuffle. */
    public int filters() {
      return resize == Resize.DOUBLE ? 4 * channels : channels;
    }
  }

  /** Nearest-neighbour enlargement by 2, plus a skip connection. */
  record Repeat(int from, int skip) implements Layer {}

  /** Multiplies each channel by 1 plus the same channel of {@code gains}, which may be coarser. */
  record Scale(int from, int gains) implements Layer {}

  /** Keeps each value between -1 and 1. As a {@link Scale}'s gains, it opens and shuts channels. */
  record Clamp(int from) implements Layer {}
}
