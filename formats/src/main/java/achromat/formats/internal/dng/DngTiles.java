package achromat.formats.internal.dng;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.jpeg.LosslessJpegWriter;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.Sites;
import achromat.formats.internal.tiff.TiffBlocks;
import achromat.formats.internal.tiff.TiffWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A raw photo's samples as a DNG stores them: in square tiles of lossless JPEG, with a border of
 * black where converters look for one.
 *
 * <p>A mosaic gets back the masked border that its sensor has, since RawTherapee crops many
 * cameras' files and measures their black by a table of its own. Demosaiced samples get a few
 * masked rows if black is above 0, since darktable ignores the black level of such a file and
 * measures it there.
 */
final class DngTiles {
  private static final int SIDE = 256;
  private static final int MASKED_ROWS = 4;

  private final Pixels samples;
  private final int black;

  /** The whole stored picture, and the place of the samples in it. */
  private final Region stored;

  private final Region active;

  private DngTiles(Pixels samples, int black, Region stored, Region active) {
    this.samples = samples;
    this.black = black;
    this.stored = stored;
    this.active = active;
  }

  static DngTiles of(RawPhoto photo) {
    Region frame = photo.frame();
    if (photo instanceof LinearRaw raw) {
      Region stored =
          Region.of(frame.width(), frame.height() + (raw.black() > 0 ? MASKED_ROWS : 0));
      return new DngTiles(raw.samples(), raw.black(), stored, frame);
    }
    Raw raw = (Raw) photo;
    Pixels samples = sixteenBits(raw.raised().samples());
    int black = raw.belowBlack().raisedBlack();
    Directory fields = DngFields.of(raw.metadata());
    Region active = fields.has(Tags.ACTIVE_AREA) ? DngReader.activeArea(fields) : Region.of(0, 0);
    return active.width() == frame.width() && active.height() == frame.height()
        ? new DngTiles(
            samples,
            black,
            Region.of(fields.integer(Tags.WIDTH, 0), fields.integer(Tags.HEIGHT, 0)),
            active)
        : new DngTiles(samples, black, frame, frame);
  }

  /** A method of a user's own may give a mosaic of any depth. */
  private static Pixels sixteenBits(Pixels mosaic) {
    return mosaic.depth() == Depth.SHORT
        ? mosaic
        : Sites.lowered(mosaic, 0).mosaic(Bayer.RGGB).samples();
  }

  /** Puts what a reader needs to know of the samples, but for where the tiles lie. */
  void describe(Directory fields) {
    int channels = samples.channels();
    fields
        .put(Tags.SUBFILE_TYPE, Field.LONG, 0)
        .put(Tags.WIDTH, Field.LONG, stored.width())
        .put(Tags.HEIGHT, Field.LONG, stored.height())
        .put(Tags.ACTIVE_AREA, Field.LONG, active.y(), active.x(), active.bottom(), active.right())
        .put(Tags.CHANNELS, Field.SHORT, channels)
        .put(Tags.BITS, Field.SHORT, TiffWriter.repeated(16, channels))
        .put(Tags.PLANAR, Field.SHORT, 1)
        .put(Tags.COMPRESSION, Field.SHORT, TiffBlocks.JPEG)
        .put(Tags.TILE_WIDTH, Field.LONG, SIDE)
        .put(Tags.TILE_HEIGHT, Field.LONG, SIDE)
        // RawTherapee misreads these if a BlackLevelRepeatDim stands beside them.
        .put(Tags.BLACK, Field.LONG, TiffWriter.repeated(black, channels))
        .put(Tags.WHITE, Field.LONG, TiffWriter.repeated(65535, channels));
    if (channels == 3 && black > 0) {
      fields.put(
          Tags.MASKED_AREAS, Field.LONG, active.bottom(), 0, stored.bottom(), stored.right());
    }
  }

  /** Row by row. */
  List<byte[]> encode(Workers workers) {
    List<Region> tiles = new ArrayList<>();
    for (int y = 0; y < stored.height(); y += SIDE) {
      for (int x = 0; x < stored.width(); x += SIDE) {
        tiles.add(new Region(x, y, SIDE, SIDE));
      }
    }
    int channels = samples.channels();
    return workers.map(
        tiles,
        () -> {
          LosslessJpegWriter writer = new LosslessJpegWriter();
          short[] block = new short[SIDE * SIDE * channels];
          // A mosaic's row is coded as two channels, so that each site is predicted by its like.
          return tile ->
              channels == 1
                  ? writer.encode(cut(tile, block), SIDE / 2, SIDE, 2)
                  : writer.encode(cut(tile, block), SIDE, SIDE, channels);
        });
  }

  private short[] cut(Region tile, short[] block) {
    int channels = samples.channels();
    Region area = tile.intersect(active);
    if (!area.equals(tile)) {
      Arrays.fill(block, (short) black);
    }
    for (int y = area.y(); y < area.bottom() && area.width() > 0; y++) {
      System.arraycopy(
          samples.shorts(),
          ((y - active.y()) * samples.width() + area.x() - active.x()) * channels,
          block,
          ((y - tile.y()) * SIDE + area.x() - tile.x()) * channels,
          area.width() * channels);
    }
    return block;
  }
}
