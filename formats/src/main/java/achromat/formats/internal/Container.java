package achromat.formats.internal;

import achromat.core.Region;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The kinds of file that are known by their first bytes. */
enum Container {
  JPEG,
  PNG,
  UNKNOWN;

  static Container of(Source source) {
    byte[] head = source.bytes(0, Math.min(source.length(), 64));
    return Bytes.match(head, 0, "\377\330\377")
        ? JPEG
        : Bytes.match(head, 0, PngReader.SIGNATURE) ? PNG : UNKNOWN;
  }

  Photo read(Source source) {
    return switch (this) {
      case JPEG -> JpegReader.read(source);
      case PNG -> PngReader.read(source);
      case UNKNOWN -> throw new FormatException("not a picture in a known format");
    };
  }

  Optional<Region> size(Source source) {
    if (this != PNG) {
      return Optional.empty();
    }
    ByteBuffer header = source.buffer(16, 8);
    return Optional.of(Region.of(header.getInt(), header.getInt()));
  }
}
