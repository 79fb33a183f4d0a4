package achromat.formats.internal.io;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.internal.MemoryShortage;

/** Refuses a picture by its header, before memory is spent on it. */
public final class Limits {
  /** The longest array that a JVM grants. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private static final long WORKING_BYTES = 32L << 20;

  private Limits() {}

  /** Checks that the heap can hold the picture twice: as it is read, and corrected. */
  public static void check(long width, long height, int channels, Depth depth) {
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
      throw new MemoryShortage(size + " need more memory", bytes);
    }
  }
}
