package achromat.formats.internal;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a Bayer DNG with nothing installed, and leaves the other kinds to LibRaw. */
final class DngReader {
  static final int D65 = 21;

  private static final int VC5 = 9;
  private static final int ROW_INTERLEAVE = 50975;
  private static final int COLUMN_INTERLEAVE = 52547;

  private DngReader() {}

  static Photo read(TiffStructure tiff, Directory picture) {
    if (picture.integer(Tags.COMPRESSION, 1) == VC5) {
      throw new FormatException(
          "GoPro's GPR format (VC-5 compression) cannot be read; convert it to a plain DNG first");
    }
    TiffBlocks blocks = new TiffBlocks(tiff, picture);
    Limits.check(picture.integer(Tags.WIDTH, 0), picture.integer(Tags.HEIGHT, 0), 3, Depth.SHORT);
    blocks.checkPresent();
    Directory fields = tiff.first();
    fields.fields().putAll(picture.fields());
    Optional<Bayer> pattern = pattern(picture);
    if (pattern.isEmpty()
        || !blocks.isSupported()
        || blocks.coding().real()
        || blocks.coding().bits() > 16) {
      return throughLibRaw(tiff.source(), fields);
    }
    blocks.checkPlausible();
    Pixels samples;
    try {
      samples = samples(picture, blocks);
    } catch (LosslessJpeg.OtherKind e) {
      return throughLibRaw(tiff.source(), fields);
    }
    List<String> warnings = new ArrayList<>();
    Metadata metadata = DngFields.with(TiffMetadata.read(tiff).without(Metadata.Kind.ICC), fields);
    if (picture.bytes(Tags.OPCODES_1).length > 4) {
      warnings.add("the DNG's list of sensor defects was not applied");
    }
    if (!tiff.intact()) {
      warnings.add("damaged metadata or previews were dropped");
    }
    CameraColour colour = colour(fields, warnings);
    return new Raw(new Mosaic(samples, pattern.get()), colour, metadata, warnings);
  }

  private static Photo throughLibRaw(Source source, Directory fields) {
    Photo photo = LibRawReader.read(source);
    return photo instanceof Raw raw
        ? new Raw(
            raw.mosaic(), raw.colour(), DngFields.with(raw.metadata(), fields), raw.warnings())
        : photo;
  }

  /** The pattern of a plain Bayer sensor with square pixels, from the active area's corner. */
  private static Optional<Bayer> pattern(Directory picture) {
    double[] colours = picture.numbers(Tags.CFA_COLOURS);
    double[] scale = picture.numbers(Tags.DEFAULT_SCALE);
    double[] sites = picture.numbers(Tags.CFA_PATTERN);
    boolean plain =
        picture.integer(Tags.PHOTOMETRIC, 0) == TiffBlocks.CFA
            && IntStream.of(Tags.CHANNELS, Tags.CFA_LAYOUT, ROW_INTERLEAVE, COLUMN_INTERLEAVE)
                .allMatch(tag -> picture.integer(tag, 1) == 1)
            && (colours.length == 0 || Arrays.equals(colours, new double[] {0, 1, 2}))
            && (scale.length != 2 || Math.abs(scale[0] / scale[1] - 1) < 0.005);
    return Arrays.stream(Bayer.values())
        .filter(bayer -> plain && Arrays.equals(sites, sites(bayer)))
        .findFirst();
  }

  static double[] sites(Bayer pattern) {
    return IntStream.range(0, 4).mapToDouble(i -> pattern.channel(i % 2, i / 2)).toArray();
  }

  private static Pixels samples(Directory picture, TiffBlocks blocks) {
    Region active = activeArea(picture);
    DngLevels levels = new DngLevels(picture, active);
    short[] mosaic = new short[active.width() * active.height()];
    blocks.read(
        (x, y, count, stored) -> {
          Region run = new Region(x, y, count, 1).intersect(active);
          int column = run.x() - active.x();
          int row = y - active.y();
          if (run.height() > 0 && run.width() > 0) {
            levels.convert(
                stored,
                run.x() - x,
                run.width(),
                column,
                row,
                mosaic,
                row * active.width() + column);
          }
        });
    return Pixels.wrap(active.width(), active.height(), 1, mosaic, Transfer.LINEAR);
  }

  private static Region activeArea(Directory picture) {
    int width = picture.integer(Tags.WIDTH, 0);
    int height = picture.integer(Tags.HEIGHT, 0);
    double[] stated = picture.numbers(Tags.ACTIVE_AREA);
    int[] edges =
        stated.length == 4
            ? Arrays.stream(stated).mapToInt(v -> (int) v).toArray()
            : new int[] {0, 0, height, width};
    FormatException.require(
        Arrays.stream(edges).allMatch(edge -> edge >= 0)
            && edges[2] - edges[0] >= 2
            && edges[3] - edges[1] >= 2
            && edges[2] <= height
            && edges[3] <= width,
        "its active area is not in the picture");
    return new Region(edges[1], edges[0], edges[3] - edges[1], edges[2] - edges[0]);
  }

  /** The daylight calibration, as in LibRaw: white balance then stands in for adaptation. */
  private static CameraColour colour(Directory fields, List<String> warnings) {
    boolean second =
        fields.has(Tags.COLOUR_MATRIX_2) && fields.integer(Tags.ILLUMINANT_1, 0) != D65;
    int tag = second ? Tags.COLOUR_MATRIX_2 : Tags.COLOUR_MATRIX_1;
    double[] balance = fields.numbers(Tags.ANALOG_BALANCE);
    ColourMatrix identity = ColourMatrix.diagonal(1, 1, 1);
    ColourMatrix fromXyz =
        (balance.length == 3 ? ColourMatrix.diagonal(balance) : identity)
            .times(matrix(fields, second ? Tags.CALIBRATION_2 : Tags.CALIBRATION_1, identity))
            .times(matrix(fields, tag, ColourMatrix.SRGB_TO_XYZ.inverse()));
    if (fields.numbers(tag).length != 9) {
      warnings.add("there is no colour matrix; the camera's colours were taken for sRGB");
    }
    double[] neutral = fields.numbers(Tags.NEUTRAL);
    double[] xy = fields.numbers(Tags.WHITE_XY);
    if (neutral.length != 3 && xy.length == 2) {
      neutral = fromXyz.apply(xy[0] / xy[1], 1, (1 - xy[0] - xy[1]) / xy[1]);
    }
    return CameraColour.asShot(neutral, fromXyz, warnings);
  }

  private static ColourMatrix matrix(Directory fields, int tag, ColourMatrix fallback) {
    double[] values = fields.numbers(tag);
    return values.length == 9 ? ColourMatrix.of(values) : fallback;
  }
}
