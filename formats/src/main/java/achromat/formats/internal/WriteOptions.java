package achromat.formats.internal;

import achromat.core.Depth;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a photo is written.
 *
 * @param quality for JPEG, 1 to 100 on libjpeg's scale; by default {@link #DEFAULT_QUALITY}, or the
 *     input's where that is higher
 * @param depth by default the photo's own, or the nearest that the format holds
 */
public record WriteOptions(Format format, OptionalInt quality, Optional<Depth> depth) {
  public static final int DEFAULT_QUALITY = 95;

  public WriteOptions {
    if (quality.isPresent() && (quality.getAsInt() < 1 || quality.getAsInt() > 100)) {
      throw new IllegalArgumentException("quality must be 1 to 100, not " + quality.getAsInt());
    }
  }

  /** The defaults of a format. */
  public static WriteOptions of(Format format) {
    return new WriteOptions(format, OptionalInt.empty(), Optional.empty());
  }
}
