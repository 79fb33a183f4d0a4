package achromat.formats.internal.libraw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.jpeg.JpegMetadata;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffMetadata;
import achromat.formats.internal.metadata.TiffStructure;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Optional;

/** Finds the EXIF in a maker's raw file. */
public final class RawMetadata {
  /** How far into a file its headers are sought. */
  private static final int HEAD = 1 << 20;

  /** The field of an RW2 that holds its preview. */
  private static final int PANASONIC_PREVIEW = 0x2e;

  private RawMetadata() {}

  /** What the container holds; none where that is not EXIF, or is damaged. */
  public static Metadata read(Source source) {
    byte[] head = source.bytes(0, Math.min(source.length(), HEAD));
    try {
      if (Bytes.match(head, 0, "FUJIFILM")) {
        ByteBuffer place = source.buffer(84, 8);
        return ofPreview(source.bytes(place.getInt(), place.getInt()));
      } else if (Bytes.match(head, 4, "ftyp")) {
        return canonBoxes(head);
      } else if (Bytes.match(head, 0, "IIU")) {
        return panasonic(new TiffStructure(source));
      }
      return Bytes.match(head, 6, "HEAP")
          ? Metadata.NONE
          : TiffMetadata.read(new TiffStructure(source)).without(Kind.ICC);
    } catch (FormatException e) {
      return Metadata.NONE;
    }
  }

  private static Metadata ofPreview(byte[] preview) {
    Metadata found = JpegMetadata.read(preview, JpegLayout.of(preview), new ArrayList<>());
    return Metadata.NONE.with(Kind.EXIF, found.all(Kind.EXIF)).with(Kind.XMP, found.all(Kind.XMP));
  }

  /**
   * An RW2's whole EXIF is in its preview. Its own first directory has a few fields, among private
   * ones with the numbers of TIFF's.
   */
  private static Metadata panasonic(TiffStructure tiff) {
    Exif own = Exif.of(tiff);
    Metadata found;
    try {
      found = ofPreview(tiff.first().bytes(PANASONIC_PREVIEW));
    } catch (FormatException noPreview) {
      found = Metadata.NONE;
    }
    Exif exif = Exif.of(found);
    own.main()
        .only(tag -> tag == Tags.MAKE || tag == Tags.MODEL || tag >= Tags.ARTIST)
        .fields()
        .forEach(exif.main().fields()::putIfAbsent);
    own.exposure().fields().forEach(exif.exposure().fields()::putIfAbsent);
    own.gps().fields().forEach(exif.gps().fields()::putIfAbsent);
    return (found.has(Kind.XMP)
            ? found
            : found.with(Kind.XMP, TiffMetadata.read(tiff).all(Kind.XMP)))
        .with(Kind.EXIF, exif.block());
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
}
