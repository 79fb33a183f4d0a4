package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.photo.WriteOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import javax.imageio.plugins.jpeg.JPEGQTable;

/** A JPEG's quantisation steps, which are its quality. */
public final class JpegSteps {
  private JpegSteps() {}

  /** Each component's 64 steps, in zigzag order. */
  public static List<byte[]> read(byte[] file, JpegLayout layout) {
    byte[][] tables = new byte[16][];
    for (JpegLayout.Segment segment : layout.segments()) {
      for (int at = segment.start(); segment.marker() == JpegLayout.STEPS && at < segment.end(); ) {
        int size = (file[at] & 0xf0) == 0 ? 1 : 2;
        FormatException.require(at + 64 * size < segment.end(), "a table is cut short");
        byte[] table = new byte[64];
        for (int i = 0; i < 64; i++) {
          table[i] = size == 2 && file[at + 1 + 2 * i] != 0 ? -1 : file[at + size * (i + 1)];
        }
        tables[file[at] & 15] = table;
        at += 1 + 64 * size;
      }
    }
    List<byte[]> steps = new ArrayList<>();
    for (int at = layout.frame().start() + 8; at < layout.frame().end(); at += 3) {
      byte[] table = tables[file[at] & 15];
      FormatException.require(table != null, "a table is missing");
      steps.add(table);
    }
    return steps;
  }

  /** The steps for luma or chroma: as asked, or else nowhere coarser than the input's. */
  static JPEGQTable choose(boolean luma, OptionalInt asked, List<byte[]> input) {
    int quality = asked.orElse(WriteOptions.DEFAULT_QUALITY);
    int percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
    int[] steps = (luma ? JPEGQTable.K1Luminance : JPEGQTable.K2Chrominance).getTable();
    int zigzag = 0;
    for (int diagonal = 0; diagonal < 15; diagonal++) {
      for (int k = Math.max(0, diagonal - 7); k <= Math.min(7, diagonal); k++, zigzag++) {
        int i = diagonal % 2 == 0 ? (diagonal - k) * 8 + k : k * 8 + diagonal - k;
        int step = Math.min(255, (steps[i] * percent + 50) / 100);
        for (int c = 0; c < input.size() && asked.isEmpty(); c++) {
          if ((c == 0) == luma) {
            step = Math.min(step, input.get(c)[zigzag] & 0xff);
          }
        }
        steps[i] = Math.max(1, step);
      }
    }
    return new JPEGQTable(steps);
  }
}
