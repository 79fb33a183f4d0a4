package achromat.formats.internal.photo;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.RawLook;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a photo is written.
 *
 * @param quality for JPEG, 1 to 100 on libjpeg's scale; by default {@link #DEFAULT_QUALITY}, or the
 *     input's where that is higher
 * @param depth by default the photo's own, or the nearest that the format holds
 * @param compress whether a TIFF is compressed, without loss
 * @param look with space, how a raw photo becomes a finished picture
 */
public record WriteOptions(
    Format format,
    OptionalInt quality,
    Optional<Depth> depth,
    boolean compress,
    RawLook look,
    ColourSpace space) {
  public static final int DEFAULT_QUALITY = 95;

  public WriteOptions {
    if (quality.isPresent() && (quality.getAsInt() < 1 || quality.getAsInt() > 100)) {
      throw new IllegalArgumentException("quality must be 1 to 100, not " + quality.getAsInt());
    }
  }

  /** Uncompressed, and flat sRGB from a raw photo. */
  public WriteOptions(Format format, OptionalInt quality, Optional<Depth> depth) {
    this(format, quality, depth, false, RawLook.FLAT, ColourSpace.SRGB);
  }

  /** The defaults of a format. */
  public static WriteOptions of(Format format) {
    return new WriteOptions(format, OptionalInt.empty(), Optional.empty());
  }

  /** The same options for another format. */
  public WriteOptions as(Format other) {
    return new WriteOptions(other, quality, depth, compress, look, space);
  }

  /** Whether a raw photo's result needs more of it than flat sRGB holds. */
  public boolean needsCameraColour() {
    return format.isRaw() || look != RawLook.FLAT || space != ColourSpace.SRGB;
  }
}
