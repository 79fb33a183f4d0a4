package achromat.formats.internal.tiff;

import achromat.core.Depth;
import achromat.core.Workers;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffMetadata;
import achromat.formats.internal.metadata.TiffStructure;
import achromat.formats.internal.photo.Canvas;
import achromat.formats.internal.photo.Cmyk;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.JdkCodecs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Reads a TIFF's first full-size page. */
public final class TiffReader {
  private static final int WHITE_IS_ZERO = 0;
  private static final int GREY = 1;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int INK = 5;

  private TiffReader() {}

  public static Developed read(TiffStructure tiff, List<Directory> pictures, Directory picture) {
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
  public static Directory mainPicture(List<Directory> pictures) {
    return pictures.stream()
        .filter(TiffReader::isPage)
        .findFirst()
        .orElse(
            Collections.max(
                pictures, Comparator.comparingInt(picture -> picture.integer(Tags.WIDTH, 0))));
  }

  /** Whether a directory holds a picture that is not marked as a thumbnail. */
  public static boolean isPage(Directory picture) {
    return picture.has(Tags.WIDTH) && (picture.integer(Tags.SUBFILE_TYPE, 0) & 1) == 0;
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
        Workers.ONE,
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
