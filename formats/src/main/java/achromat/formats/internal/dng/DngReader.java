package achromat.formats.internal.dng;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.jpeg.LosslessJpeg;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffMetadata;
import achromat.formats.internal.metadata.TiffStructure;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.Sites;
import achromat.formats.internal.tiff.TiffBlocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a Bayer DNG with nothing installed, and leaves the rest to {@link LibRawDng}. */
public final class DngReader {

  private static final int VC5 = 9;
  private static final int JPEG_XL = 52546;
  private static final int ROW_INTERLEAVE = 50975;
  private static final int COLUMN_INTERLEAVE = 52547;

  private DngReader() {}

  public static Photo read(TiffStructure tiff, Directory picture, Workers workers) {
    if (picture.integer(Tags.COMPRESSION, 1) == VC5) {
      throw new FormatException(
          "GoPro's GPR format (VC-5 compression) cannot be read; convert it to a plain DNG first");
    } else if (picture.integer(Tags.COMPRESSION, 1) == JPEG_XL) {
      throw new FormatException(
          "a DNG compressed with JPEG XL cannot be read; save it again as DNG 1.6 or older, as Adobe's DNG Converter can");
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
      return LibRawDng.read(tiff.source(), fields, activeArea(fields), damage(tiff));
    }
    blocks.checkPlausible();
    Region active = activeArea(picture);
    DngDefects defects = new DngDefects(picture, active);
    Sites sites;
    try {
      sites = samples(picture, blocks, active, defects, workers);
    } catch (LosslessJpeg.OtherKind e) {
      return LibRawDng.read(tiff.source(), fields, activeArea(fields), damage(tiff));
    }
    Metadata metadata = DngFields.with(TiffMetadata.read(tiff).without(Metadata.Kind.ICC), fields);
    List<String> warnings = damage(tiff);
    defects.warn(true, warnings);
    CameraColour colour = DngColour.of(fields, warnings);
    return new Raw(sites.mosaic(pattern.get()), sites.belowBlack(), colour, metadata, warnings);
  }

  /** The first of a DNG's warnings, as a list that can grow. */
  private static List<String> damage(TiffStructure tiff) {
    List<String> warnings = new ArrayList<>();
    if (!tiff.intact()) {
      warnings.add("damaged metadata or previews were dropped");
    }
    return warnings;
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

  private static Sites samples(
      Directory picture, TiffBlocks blocks, Region active, DngDefects defects, Workers workers) {
    DngLevels levels = new DngLevels(picture, active);
    Sites sites = new Sites(active.width(), active.height());
    blocks.read(
        workers,
        (x, y, count, stored) -> {
          Region run = new Region(x, y, count, 1).intersect(active);
          int column = run.x() - active.x();
          int row = y - active.y();
          if (run.height() > 0 && run.width() > 0) {
            int site = row * active.width() + column;
            defects.look(stored, run.x() - x, run.width(), site);
            levels.convert(stored, run.x() - x, run.width(), column, row, sites, site);
          }
        });
    sites.mend(defects.sites());
    return sites;
  }

  /** The part of the stored picture that saw light. */
  static Region activeArea(Directory picture) {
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
}
