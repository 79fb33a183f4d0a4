package achromat.formats.internal.tiff;

import achromat.core.Depth;
import achromat.core.Workers;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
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
import java.util.Set;

/** Reads a TIFF's first full-size page. */
public final class TiffReader {
  private static final int WHITE_IS_ZERO = 0;
  private static final int GREY = 1;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int MASK = 4;
  private static final int INK = 5;
  private static final Set<Integer> FAX = Set.of(2, 3, 4);
  private static final String UNSUPPORTED =
      "this TIFF's compression or samples cannot be read; save it with LZW or ZIP, in 8 or 16 bits";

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
    if (!isPage(picture)) {
      warnings.add(
          "the only picture found is marked as a thumbnail; if this is a raw file,"
              + " a newer LibRaw may read it whole");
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
    if (kind < 0 || kind == MASK || kind > TiffBlocks.YCBCR || (kind == INK && channels < 4)) {
      throw new FormatException("a TIFF in Lab or a like space cannot be read; save it as RGB");
    } else if ((compression > 8 && !blocks.isSupported())
        || (kind == PALETTE && depth == Depth.FLOAT)) {
      throw new FormatException(UNSUPPORTED);
    } else if (!blocks.isSupported()
        || (kind == TiffBlocks.YCBCR && compression != TiffBlocks.JPEG)) {
      return throughJdk(tiff, picture, blocks.isSupported() || FAX.contains(compression));
    }
    blocks.checkPlausible();
    int stored = kind <= GREY || kind == PALETTE ? 1 : kind == INK ? 4 : 3;
    FormatException.require(channels >= stored, "channels are missing");
    int extra = picture.integer(Tags.EXTRA_SAMPLES, 2);
    boolean alpha = channels > stored && extra != 0;
    if (channels > stored + (alpha ? 1 : 0)) {
      warnings.add("channels beyond colour and alpha were dropped");
    }
    if (kind == PALETTE) {
      Palette palette = new Palette(picture, coding.bits());
      int colours = palette.colours();
      Canvas canvas = new Canvas(width, height, colours, depth, alpha, false);
      float[] row = new float[Math.multiplyExact(colours + 1, width)];
      blocks.read(
          Workers.ONE,
          (x, y, count, samples) -> {
            palette.expand(samples, count, channels, colours, row);
            canvas.put(x, y, count, row, colours + 1, palette.white());
          });
      return canvas.photo();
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

  /**
   * Has the JDK decode what {@link TiffBlocks} cannot.
   *
   * @param known whether the JDK knows this coding, so that its failure tells of damage
   */
  private static Developed throughJdk(TiffStructure tiff, Directory picture, boolean known) {
    Source alone = tiff.classicWithOnly(picture);
    try {
      return JdkCodecs.decode(JdkCodecs.reader("TIFF"), alone);
    } catch (FormatException e) {
      throw known || !e.isDamage() ? e : new FormatException(UNSUPPORTED);
    }
  }
}
