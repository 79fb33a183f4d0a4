package achromat.formats.internal.dng;

import achromat.core.Region;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.raw.Sites;
import java.util.Arrays;

/** Maps a DNG's stored values to linear light, as chapter 5 of its specification lays down. */
final class DngLevels {
  private final float[] linear = new float[1 << 16];
  private final int blackRows;
  private final int blackColumns;
  private final double[] black;
  private final float[] byColumn;
  private final float[] byRow;
  private final float scale;

  DngLevels(Directory picture, Region active) {
    double[] table = picture.numbers(Tags.LINEARISATION);
    for (int i = 0; i < linear.length; i++) {
      linear[i] = (float) (table.length == 0 ? i : table[Math.min(i, table.length - 1)]);
    }
    double[] size = picture.numbers(Tags.BLACK_SIZE);
    double[] levels = picture.numbers(Tags.BLACK);
    boolean repeats = size.length == 2 && levels.length > 1;
    blackRows = repeats ? (int) size[0] : 1;
    blackColumns = repeats ? (int) size[1] : 1;
    black = levels.length == 0 ? new double[1] : levels;
    FormatException.require(
        blackRows > 0 && blackColumns > 0 && (long) blackRows * blackColumns <= black.length,
        "its black levels are incomplete");
    double[] columns = Arrays.copyOf(picture.numbers(Tags.BLACK_BY_COLUMN), active.width());
    double[] rows = Arrays.copyOf(picture.numbers(Tags.BLACK_BY_ROW), active.height());
    byColumn = floats(columns);
    byRow = floats(rows);
    double white = picture.number(Tags.WHITE, (1 << picture.integer(Tags.BITS, 16)) - 1);
    double range = white - most(black) - most(columns) - most(rows);
    FormatException.require(range >= 1, "white is not above black");
    scale = (float) (65535 / range);
  }

  /** Converts a run of stored values that starts at a place in the active area. */
  void convert(float[] stored, int from, int count, int x, int y, Sites target, int to) {
    for (int phase = 0; phase < Math.min(blackColumns, count); phase++) {
      float level =
          (float) black[y % blackRows * blackColumns + (x + phase) % blackColumns] + byRow[y];
      for (int i = phase; i < count; i += blackColumns) {
        float light = linear[(int) stored[from + i]] - level - byColumn[x + i];
        target.put(to + i, light * scale);
      }
    }
  }

  private static double most(double[] values) {
    return Arrays.stream(values).max().orElse(0);
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
