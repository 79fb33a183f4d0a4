package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.formats.internal.Metadata.Kind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Optional;

/** Finds the EXIF in a maker's raw file, and fits it to the developed picture. */
final class RawMetadata {
  /** How far into a file its headers are sought. */
  private static final int HEAD = 1 << 20;

  private static final int SRGB = 1;

  private RawMetadata() {}

  /** What the container holds; none where that is not EXIF, or is damaged. */
  static Metadata read(Source source) {
    byte[] head = source.bytes(0, Math.min(source.length(), HEAD));
    try {
      if (Bytes.match(head, 0, "FUJIFILM")) {
        ByteBuffer place = source.buffer(84, 8);
        byte[] preview = source.bytes(place.getInt(), place.getInt());
        Metadata found = JpegMetadata.read(preview, JpegLayout.of(preview), new ArrayList<>());
        return Metadata.NONE
            .with(Kind.EXIF, found.all(Kind.EXIF))
            .with(Kind.XMP, found.all(Kind.XMP));
      } else if (Bytes.match(head, 4, "ftyp")) {
        return canonBoxes(head);
      }
      return Bytes.match(head, 6, "HEAP")
          ? Metadata.NONE
          : TiffMetadata.read(new TiffStructure(source)).without(Kind.ICC);
    } catch (FormatException e) {
      return Metadata.NONE;
    }
  }

  /** A CR3 keeps each of EXIF's directories as a TIFF of its own. */
  private static Metadata canonBoxes(byte[] head) {
    Exif main = Exif.of(box(head, "CMT1").orElseThrow(FormatException::truncated));
    Directory exposure = box(head, "CMT2").map(TiffStructure::first).orElseGet(Directory::new);
    Directory gps = box(head, "CMT4").map(TiffStructure::first).orElseGet(Directory::new);
    Exif whole =
        new Exif(
            main.order(),
            main.main(),
            exposure.only(tag -> tag != Tags.INTEROPERABILITY),
            gps,
            new Directory());
    return Metadata.NONE.with(Kind.EXIF, whole.block());
  }

  private static Optional<TiffStructure> box(byte[] head, String type) {
    int at = new String(head, ISO_8859_1).indexOf(type, 4);
    return at < 0
        ? Optional.empty()
        : Optional.of(new TiffStructure(new Source(Bytes.from(head, at + 4))));
  }

  /** A camera set to Adobe RGB says so in its raw files too, but the result is sRGB. */
  static Metadata developed(Metadata raw) {
    Exif exif = Exif.of(raw);
    exif.exposure().put(Tags.COLOUR_SPACE, Field.SHORT, SRGB);
    exif.interop().fields().clear();
    return raw.with(Kind.EXIF, exif.block())
        .with(Kind.XMP, raw.all(Kind.XMP).stream().map(Xmp::withoutRawSettings).toList())
        .without(Kind.DNG_FIELDS);
  }
}
