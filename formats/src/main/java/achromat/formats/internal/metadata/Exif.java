package achromat.formats.internal.metadata;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The directories of EXIF: of the picture, the exposure, the place, and interoperability. */
public record Exif(
    ByteOrder order, Directory main, Directory exposure, Directory gps, Directory interop) {
  /** The fields of TIFF, GeoTIFF and Windows that describe a photograph, not its storage. */
  private static final Set<Integer> DESCRIPTIVE =
      Set.of(
          269, 270, 271, 272, 274, 282, 283, 285, 296, 305, 306, 315, 316, 318, 319, 18246, 18249,
          33432, 33550, 33922, 34264, 34735, 34736, 34737, 37393, 37394, 37395, 40091, 40092, 40093,
          40094, 40095, 42112, 50341, 50735, 50736, 50827);

  /** The fields of the exposure that TIFF/EP puts in the first directory. */
  private static final Set<Integer> STRAY =
      Set.of(Tags.EXPOSURE_TIME, Tags.F_NUMBER, Tags.ISO, Tags.DATE_TAKEN, Tags.FOCAL_LENGTH);

  /** How far in a maker note may lie and still stay in place within a JPEG's segment. */
  private static final int NEAR = 60_000;

  private static final double FILM_DIAGONAL = Math.hypot(36, 24);

  static Exif empty() {
    return new Exif(
        ByteOrder.LITTLE_ENDIAN,
        new Directory(),
        new Directory(),
        new Directory(),
        new Directory());
  }

  /** A block without the prefix that only a JPEG should give it. */
  public static byte[] bare(byte[] block) {
    return Bytes.from(block, Bytes.match(block, 0, "Exif") ? 6 : 0);
  }

  /** A photo's EXIF; empty if there is none or it is damaged. */
  public static Exif of(Metadata metadata) {
    try {
      Optional<byte[]> block = metadata.get(Metadata.Kind.EXIF);
      return block.isEmpty() ? empty() : of(new TiffStructure(new Source(block.get())));
    } catch (FormatException e) {
      return empty();
    }
  }

  public static Exif of(TiffStructure tiff) {
    Directory first = tiff.first();
    Directory exposure = tiff.child(first, Tags.EXIF);
    first.only(STRAY::contains).fields().forEach(exposure.fields()::putIfAbsent);
    return new Exif(
        tiff.order(),
        first.only(DESCRIPTIVE::contains),
        exposure.only(tag -> tag != Tags.INTEROPERABILITY),
        tiff.child(first, Tags.GPS),
        tiff.child(exposure, Tags.INTEROPERABILITY));
  }

  /** The same metadata for pixels that a decoder has already turned upright. */
  public static Metadata upright(Metadata metadata) {
    Metadata turned = metadata;
    for (byte[] packet : metadata.all(Metadata.Kind.XMP)) {
      turned = turned.with(Metadata.Kind.XMP, Xmp.withoutOrientation(packet));
    }
    Exif exif = of(metadata);
    if (exif.shot().orientation() == 1) {
      return turned;
    }
    exif.main.put(Tags.ORIENTATION, Field.SHORT, 1);
    return turned.with(Metadata.Kind.EXIF, exif.block());
  }

  /** A block for a JPEG or a PNG; empty if there is nothing to say. */
  public byte[] block() {
    return main.fields().isEmpty() && exposure.fields().isEmpty() && gps.fields().isEmpty()
        ? new byte[0]
        : tiff(new Directory(), Optional.empty(), false, new byte[0]);
  }

  /**
   * The start of a TIFF whose first directory also has the fields of {@code picture}. Many maker
   * notes hold offsets from the start of the file, so a note stays where it was if it can. If it
   * moves, OffsetSchema says how far.
   *
   * @param child a second picture, to which the first directory points
   * @param origin the block that this came from, or nothing: some notes reach past their own end
   */
  public byte[] tiff(Directory picture, Optional<Directory> child, boolean big, byte[] origin) {
    Directory details = exposure.only(tag -> true);
    Field note = details.fields().get(Tags.MAKER_NOTE);
    boolean stays = note != null && note.offset() >= 16 && note.offset() + note.count() < NEAR;
    byte[] start = new byte[16];
    Map<Integer, Integer> placed = Map.of();
    if (note != null) {
      start = Bytes.join(new byte[stays ? (int) note.offset() : 16], note.bytes());
      int offset = start.length - note.bytes().length;
      placed = Map.of(Tags.MAKER_NOTE, offset);
      if (stays && origin.length >= start.length) {
        start = origin;
      } else if (!stays) {
        double moved = details.number(Tags.OFFSET_SCHEMA, 0) + offset - note.offset();
        details.put(Tags.OFFSET_SCHEMA, Field.SIGNED_LONG, moved);
      }
    }
    TiffBuilder builder = new TiffBuilder(order, big, start);
    Directory first = main.only(tag -> true);
    first.fields().putAll(picture.fields());
    if (!interop.fields().isEmpty()) {
      details.put(Tags.INTEROPERABILITY, Field.LONG, builder.add(interop.only(tag -> true)));
    }
    if (!details.fields().isEmpty()) {
      first.put(Tags.EXIF, Field.LONG, builder.add(details, placed));
    }
    if (!gps.fields().isEmpty()) {
      first.put(Tags.GPS, Field.LONG, builder.add(gps.only(tag -> true)));
    }
    child.ifPresent(second -> first.put(Tags.SUB_DIRECTORIES, Field.LONG, builder.add(second)));
    return builder.finish(first);
  }

  public Shot shot() {
    int orientation = main.integer(Tags.ORIENTATION, 1);
    return new Shot(
        main.text(Tags.MAKE),
        main.text(Tags.MODEL),
        exposure.text(Tags.LENS_MODEL),
        positive(exposure.number(Tags.FOCAL_LENGTH, 0)),
        positive(exposure.number(Tags.F_NUMBER, 0)),
        cropFactor(),
        orientation >= 1 && orientation <= 8 ? orientation : 1);
  }

  private OptionalDouble cropFactor() {
    OptionalDouble stated =
        positive(exposure.number(Tags.FOCAL_LENGTH_35, 0) / exposure.number(Tags.FOCAL_LENGTH, 0));
    double millimetres =
        switch (exposure.integer(Tags.SENSOR_UNIT, 2)) {
          case 3 -> 10;
          case 4 -> 1;
          default -> 25.4;
        };
    double pitch = millimetres / exposure.number(Tags.SENSOR_RESOLUTION, 0);
    double pixels =
        Math.hypot(exposure.number(Tags.EXIF_WIDTH, 0), exposure.number(Tags.EXIF_HEIGHT, 0));
    return stated.isPresent() ? stated : positive(FILM_DIAGONAL / (pixels * pitch));
  }

  private static OptionalDouble positive(double value) {
    return value > 0 && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
