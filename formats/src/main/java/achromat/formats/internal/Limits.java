package achromat.formats.internal;

import achromat.core.Depth;
import achromat.core.Pixels;

/** Refuses a picture by its header, before memory is spent on it. */
final class Limits {
  /** The longest array that a JVM grants. */
  static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private static final long WORKING_BYTES = 32L << 20;

  private Limits() {}

  /** Checks that the heap can hold the picture twice: as it is read, and corrected. */
  static void check(long width, long height, int channels, Depth depth) {
    FormatException.require(width > 0 && height > 0, "the picture has no size");
    double pixels = (double) width * height;
    String size = width + " x " + height + " pixels";
    long most = Math.min(Pixels.MAX_PIXELS, MAX_ARRAY / channels);
    if (pixels > most) {
      throw new FormatException(
          size + " is past the limit of " + most / 1_000_000 + " megapixels; cut it into parts");
    }
    long bytes = 2 * (long) pixels * channels * depth.bytes();
    if (bytes + WORKING_BYTES > Runtime.getRuntime().maxMemory()) {
      throw new FormatException(size + " need more memory; " + advice(bytes));
    }
  }

  /** The reason for a heap that ran out all the same. */
  static String exhausted() {
    return "out of memory; " + advice(Runtime.getRuntime().maxMemory());
  }

  /** How to get a heap that holds {@code bytes} with room to work. */
  private static String advice(long bytes) {
    return "set ACHROMAT_OPTS=-Xmx" + (((bytes + bytes / 2) >> 30) + 1) + "g";
  }
}
