package achromat.formats.internal.dng;

import achromat.core.Region;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.libraw.LibRawReader;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffStructure;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.GainMap;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Opcode;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.Sites;
import achromat.formats.internal.system.NativeDecoder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A DNG whose samples LibRaw gives. Its own fields say the rest, as far as they still fit. */
public final class LibRawDng implements NativeDecoder.Decoder {
  static Photo read(Source source, Directory fields, Region active, List<String> warnings) {
    Photo photo = NativeDecoder.read(LibRawDng.class, source);
    if (!(photo instanceof RawPhoto decoded)) {
      return photo;
    }
    boolean fits = decoded.frame().equals(Region.of(active.width(), active.height()));
    Directory fitting = fields.only(tag -> fits || !DngFields.describesSamples(tag));
    DngDefects defects = new DngDefects(fields, active);
    defects.warn(fits && decoded instanceof Raw, warnings);
    CameraColour colour = colour(fields, decoded, warnings);
    if (decoded instanceof Raw raw) {
      Metadata metadata = DngFields.with(raw.metadata(), fitting);
      Raw mended = fits ? mended(raw, defects.sites()) : raw;
      return new Raw(mended.mosaic(), mended.belowBlack(), colour, metadata, warnings);
    }
    // LibRaw has applied a lossy DNG's tone polynomials.
    Opcode.store(
        Opcode.list(fitting, Tags.OPCODES_2).stream().filter(GainMap::isOne).toList(),
        fitting,
        Tags.OPCODES_2);
    LinearRaw raw = (LinearRaw) decoded;
    return new LinearRaw(
        raw.samples(), raw.black(), colour, DngFields.with(raw.metadata(), fitting), warnings);
  }

  /** LibRaw's colour, of which all its warnings speak, serves only where the DNG states none. */
  private static CameraColour colour(Directory fields, RawPhoto decoded, List<String> warnings) {
    List<String> lacking = new ArrayList<>();
    if (fields.numbers(Tags.COLOUR_MATRIX_1).length == 9) {
      CameraColour stated = DngColour.of(fields, lacking);
      if (lacking.isEmpty()) {
        return stated;
      }
    }
    warnings.addAll(decoded.warnings());
    return decoded.colour();
  }

  private static Raw mended(Raw raw, BitSet bad) {
    if (bad.isEmpty()) {
      return raw;
    }
    Sites sites = Sites.lowered(raw.raised().samples(), raw.belowBlack().raisedBlack());
    sites.mend(bad);
    return new Raw(
        sites.mosaic(raw.mosaic().pattern()),
        sites.belowBlack(),
        raw.colour(),
        raw.metadata(),
        raw.warnings());
  }

  /** Sites that are marked as bad by their value can be found only before they are levelled. */
  @Override
  public Photo decode(Source source) {
    return LibRawReader.decode(
        source,
        new TiffStructure(source)
            .pictures().stream()
                .filter(picture -> picture.has(Tags.OPCODES_1))
                .flatMapToInt(LibRawDng::deadValues)
                .toArray());
  }

  /** LibRaw applies the linearisation table as it unpacks. */
  private static IntStream deadValues(Directory picture) {
    double[] table = picture.numbers(Tags.LINEARISATION);
    return new DngDefects(picture, Region.of(0, 0))
        .markers()
        .filter(marker -> marker >= 0)
        .map(
            marker -> table.length == 0 ? marker : (int) table[Math.min(marker, table.length - 1)]);
  }
}
