package achromat.formats.internal;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.dng.DngReader;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.libraw.LibRawReader;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffStructure;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.system.NativeDecoder;
import achromat.formats.internal.tiff.TiffBlocks;
import achromat.formats.internal.tiff.TiffReader;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Tells plain TIFFs from the DNGs and makers' raw files that are built as they are. */
final class TiffFamily {
  /** Sony's, Samsung's, Nikon's, Kodak's and Pentax's. */
  private static final Set<Integer> RAW_COMPRESSIONS =
      Set.of(32767, 32769, 32770, 32772, 34713, 65000, 65535);

  private TiffFamily() {}

  static Photo read(Source source, Workers workers) {
    TiffStructure tiff = new TiffStructure(source);
    Directory first = tiff.first();
    boolean whole = tiff.intact();
    List<Directory> pictures = tiff.pictures();
    Optional<Directory> raw = sensorData(pictures);
    if (raw.isPresent() && !first.has(Tags.DNG_VERSION)) {
      checkStrips(raw.get(), source);
      return NativeDecoder.read(LibRawReader.class, source);
    } else if (!whole) {
      throw FormatException.truncated();
    } else if (raw.isPresent()) {
      return DngReader.read(tiff, raw.get(), workers);
    }
    Directory picture = TiffReader.mainPicture(pictures);
    // Some makers' raw files show only a thumbnail to a TIFF reader, or samples that it cannot use.
    boolean doubtful =
        !TiffReader.isPage(picture)
            || (first.has(Tags.MAKE) && !new TiffBlocks(tiff, picture).isSupported());
    Supplier<Photo> plain = () -> TiffReader.read(tiff, pictures, picture);
    Optional<Photo> recognised;
    try {
      recognised = doubtful ? LibRawReader.recognise(source) : Optional.empty();
    } catch (FormatException failure) {
      if (first.has(Tags.MAKE) && !TiffReader.isPage(picture)) {
        throw new FormatException("only its thumbnail can be read: " + failure.getMessage());
      }
      return despite(failure, plain);
    }
    return recognised.orElseGet(plain);
  }

  /** A scanner's TIFF names a maker too, and needs no LibRaw. */
  private static Photo despite(FormatException libRaws, Supplier<Photo> plain) {
    try {
      return plain.get();
    } catch (FormatException own) {
      throw new FormatException(
          own.getMessage() + "; if it is a raw file: " + libRaws.getMessage());
    }
  }

  /** A kind of DNG, or TIFF for a developed picture; empty for a maker's raw file. */
  static Optional<Format> format(Source source) {
    TiffStructure tiff = new TiffStructure(source);
    List<Directory> pictures = tiff.pictures();
    Optional<Directory> raw = sensorData(pictures);
    if (raw.isEmpty()) {
      // Most programs show a file's first picture, so a copy would give them the thumbnail.
      return TiffReader.isPage(pictures.get(0)) ? Optional.of(Format.TIFF) : Optional.empty();
    }
    boolean linear = raw.get().integer(Tags.PHOTOMETRIC, 0) == TiffBlocks.LINEAR_RAW;
    return Optional.of(linear ? Format.LINEAR_DNG : Format.DNG)
        .filter(dng -> tiff.first().has(Tags.DNG_VERSION));
  }

  /** The size of a developed picture. A raw file's takes more than its header to know. */
  static Optional<Region> size(Source source) {
    List<Directory> pictures = new TiffStructure(source).pictures();
    Directory main = TiffReader.mainPicture(pictures);
    return sensorData(pictures).isPresent()
        ? Optional.empty()
        : Optional.of(Region.of(main.integer(Tags.WIDTH, 0), main.integer(Tags.HEIGHT, 0)));
  }

  /** Some of LibRaw's decoders take the end of a file for the end of its data. */
  private static void checkStrips(Directory raw, Source source) {
    if (!source.holds(
        (long) raw.number(Tags.STRIP_OFFSETS, 0), (long) raw.number(Tags.STRIP_LENGTHS, 0))) {
      throw FormatException.truncated();
    }
  }

  private static Optional<Directory> sensorData(List<Directory> pictures) {
    return pictures.stream()
        .filter(
            picture -> {
              int kind = picture.integer(Tags.PHOTOMETRIC, 1);
              return kind == TiffBlocks.CFA
                  || kind == TiffBlocks.LINEAR_RAW
                  || RAW_COMPRESSIONS.contains(picture.integer(Tags.COMPRESSION, 1));
            })
        .min(Comparator.comparingInt(picture -> picture.integer(Tags.SUBFILE_TYPE, 0)));
  }
}
