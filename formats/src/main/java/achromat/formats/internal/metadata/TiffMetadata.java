package achromat.formats.internal.metadata;

import achromat.core.internal.Tiles;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.metadata.Metadata.Kind;
import java.util.Arrays;
import java.util.List;

/** Metadata from and to the fields of a TIFF's first directory. */
public final class TiffMetadata {
  private TiffMetadata() {}

  public static Metadata read(TiffStructure tiff) {
    Directory first = tiff.first();
    int unit = first.integer(Tags.RESOLUTION_UNIT, 2);
    double inch = unit == 2 ? 1 : unit == 3 ? 2.54 : 0;
    byte[] xmp = first.bytes(Tags.XMP);
    return Metadata.NONE
        .with(Kind.EXIF, Exif.of(tiff).block())
        .with(Kind.ICC, first.bytes(Tags.ICC))
        .with(Kind.XMP, Arrays.copyOf(xmp, Bytes.endOfText(xmp, 0)))
        .with(
            Kind.PHOTOSHOP, Photoshop.withIptc(first.bytes(Tags.PHOTOSHOP), first.bytes(Tags.IPTC)))
        .withDensity(
            inch * first.number(Tags.X_RESOLUTION, 0), inch * first.number(Tags.Y_RESOLUTION, 0));
  }

  /** The fields that go beside those of {@code exif}. */
  public static Directory fields(Metadata metadata, Exif exif) {
    Directory fields = new Directory();
    for (byte[] profile : metadata.all(Kind.ICC)) {
      fields.put(Tags.ICC, Field.of(Field.UNDEFINED, profile));
    }
    for (byte[] packet : metadata.all(Kind.XMP)) {
      fields.put(Tags.XMP, Field.of(Field.BYTE, packet));
    }
    for (byte[] resources : metadata.all(Kind.PHOTOSHOP)) {
      fields.put(Tags.PHOTOSHOP, Field.of(Field.BYTE, resources));
      byte[] iptc = Photoshop.iptc(resources);
      if (iptc.length > 0) {
        // Custom calls these bytes LONGs, and never swaps them.
        byte[] padded = Arrays.copyOf(iptc, Tiles.roundUp(iptc.length, 4));
        fields.put(Tags.IPTC, new Field(Field.LONG, padded, exif.order(), 0));
      }
    }
    if (metadata.has(Kind.DENSITY) && !exif.main().has(Tags.X_RESOLUTION)) {
      fields.put(Tags.X_RESOLUTION, Field.RATIONAL, metadata.density(0));
      fields.put(Tags.Y_RESOLUTION, Field.RATIONAL, metadata.density(1));
      fields.put(Tags.RESOLUTION_UNIT, Field.SHORT, 2);
    }
    if (metadata.has(Kind.COMMENT) && exif.main().text(Tags.DESCRIPTION).isEmpty()) {
      List<String> lines =
          metadata.all(Kind.COMMENT).stream().map(c -> Field.of(Field.ASCII, c).text()).toList();
      fields.put(Tags.DESCRIPTION, Field.of(String.join("\n", lines)));
    }
    return fields;
  }
}
