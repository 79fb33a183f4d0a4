package achromat.formats.internal;

import achromat.core.Depth;
import achromat.core.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a TIFF's first full-size page, and hands raw files in a TIFF's clothes to their own
 * readers.
 */
final class TiffReader {
  private static final int WHITE_IS_ZERO = 0;
  private static final int GREY = 1;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int INK = 5;

  /** Sony's, Samsung's, Nikon's, Kodak's and Pentax's. */
  private static final Set<Integer> RAW_COMPRESSIONS =
      Set.of(32767, 32769, 32770, 32772, 34713, 65000, 65535);

  private TiffReader() {}

  static Photo read(Source source) {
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
      return DngReader.read(tiff, raw.get());
    }
    Directory picture = mainPicture(pictures);
    // Some makers' raw files show only a thumbnail to a TIFF reader, or samples that it cannot use.
    boolean doubtful =
        !isPage(picture) || (first.has(Tags.MAKE) && !new TiffBlocks(tiff, picture).isSupported());
    return (doubtful ? LibRawReader.recognise(source) : Optional.<Photo>empty())
        .orElseGet(() -> read(tiff, pictures, picture));
  }

  private static Developed read(TiffStructure tiff, List<Directory> pictures, Directory picture) {
    Metadata metadata = TiffMetadata.read(tiff);
    if (picture.has(Tags.ICC)) {
      metadata = metadata.with(Metadata.Kind.ICC, picture.bytes(Tags.ICC));
    }
    List<String> warnings = new ArrayList<>();
    if (!tiff.intact()) {
      warnings.add("damaged metadata or pages were dropped");
    }
    if (pictures.stream().filter(TiffReader::isPage).count() > 1) {
      warnings.add("only the first page was read; the others were dropped");
    }
    if (picture.has(Tags.LAYERS)) {
      warnings.add("only the flattened picture was read; its layers were dropped");
    }
    Developed photo = decode(tiff, picture, metadata, warnings);
    if (picture.integer(Tags.PHOTOMETRIC, GREY) == INK) {
      warnings.add(Cmyk.WARNING);
      metadata = metadata.without(Metadata.Kind.ICC);
    }
    return photo.from(metadata, Format.TIFF, warnings);
  }

  /** The first picture that is not marked as a thumbnail; or else the largest. */
  private static Directory mainPicture(List<Directory> pictures) {
    return pictures.stream()
        .filter(TiffReader::isPage)
        .findFirst()
        .orElse(
            Collections.max(
                pictures, Comparator.comparingInt(picture -> picture.integer(Tags.WIDTH, 0))));
  }

  /** A kind of DNG, or TIFF for a developed picture; empty for a maker's raw file. */
  static Optional<Format> format(Source source) {
    TiffStructure tiff = new TiffStructure(source);
    List<Directory> pictures = tiff.pictures();
    Optional<Directory> raw = sensorData(pictures);
    if (raw.isEmpty()) {
      // Most programs show a file's first picture, so a copy would give them the thumbnail.
      return isPage(pictures.get(0)) ? Optional.of(Format.TIFF) : Optional.empty();
    }
    boolean linear = raw.get().integer(Tags.PHOTOMETRIC, 0) == TiffBlocks.LINEAR_RAW;
    return Optional.of(linear ? Format.LINEAR_DNG : Format.DNG)
        .filter(dng -> tiff.first().has(Tags.DNG_VERSION));
  }

  /** The size of a developed picture. A raw file's takes more than its header to know. */
  static Optional<Region> size(Source source) {
    List<Directory> pictures = new TiffStructure(source).pictures();
    Directory main = mainPicture(pictures);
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

  private static boolean isPage(Directory picture) {
    return picture.has(Tags.WIDTH) && (picture.integer(Tags.SUBFILE_TYPE, 0) & 1) == 0;
  }

  private static Optional<Directory> sensorData(List<Directory> pictures) {
    return pictures.stream()
        .filter(
            picture -> {
              int kind = picture.integer(Tags.PHOTOMETRIC, GREY);
              return kind == TiffBlocks.CFA
                  || kind == TiffBlocks.LINEAR_RAW
                  || RAW_COMPRESSIONS.contains(picture.integer(Tags.COMPRESSION, 1));
            })
        .min(Comparator.comparingInt(picture -> picture.integer(Tags.SUBFILE_TYPE, 0)));
  }

  private static Developed decode(
      TiffStructure tiff, Directory picture, Metadata metadata, List<String> warnings) {
    TiffBlocks blocks = new TiffBlocks(tiff, picture);
    TiffCoding coding = blocks.coding();
    int channels = picture.integer(Tags.CHANNELS, 1);
    int kind = picture.integer(Tags.PHOTOMETRIC, channels < 3 ? GREY : RGB);
    int compression = picture.integer(Tags.COMPRESSION, TiffBlocks.NONE);
    int width = picture.integer(Tags.WIDTH, 0);
    int height = picture.integer(Tags.HEIGHT, 0);
    Depth depth =
        coding.real() || coding.bits() > 16
            ? Depth.FLOAT
            : coding.bits() > 8 ? Depth.SHORT : Depth.BYTE;
    Limits.check(width, height, kind == PALETTE ? 3 : channels, depth);
    blocks.checkPresent();
    if (kind < 0 || kind > TiffBlocks.YCBCR) {
      throw new FormatException("a TIFF in Lab or a like space cannot be read; save it as RGB");
    } else if (compression > 8 && !blocks.isSupported()) {
      throw new FormatException(
          "this TIFF's compression or samples cannot be read; save it with LZW or ZIP");
    } else if (!blocks.isSupported()
        || kind == PALETTE
        || (kind == TiffBlocks.YCBCR && compression != TiffBlocks.JPEG)) {
      return JdkCodecs.decode(JdkCodecs.reader("TIFF"), tiff.startingAt(picture));
    }
    blocks.checkPlausible();
    int stored = kind <= GREY ? 1 : kind == INK ? 4 : 3;
    FormatException.require(channels >= stored, "channels are missing");
    int extra = picture.integer(Tags.EXTRA_SAMPLES, 2);
    boolean alpha = channels > stored && extra != 0;
    if (channels > stored + (alpha ? 1 : 0)) {
      warnings.add("channels beyond colour and alpha were dropped");
    }
    Canvas canvas =
        new Canvas(width, height, Math.min(3, stored), depth, alpha, extra == 1 && kind != INK);
    float white = coding.real() ? 1 : (float) ((1L << coding.bits()) - 1);
    Cmyk cmyk = kind == INK ? new Cmyk(metadata) : null;
    blocks.read(
        (x, y, count, samples) -> {
          if (cmyk != null) {
            cmyk.toSrgb(samples, count, channels, white);
          }
          for (int i = 0; kind == WHITE_IS_ZERO && i < count * channels; i += channels) {
            samples[i] = white - samples[i];
          }
          canvas.put(x, y, count, samples, channels, white);
        });
    return canvas.photo();
  }
}
