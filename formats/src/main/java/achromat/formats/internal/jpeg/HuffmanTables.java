package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.FormatException;
import java.util.Arrays;

/** A JPEG's Huffman codes. */
final class HuffmanTables {
  private HuffmanTables() {}

  /** For each 16 bits of input, the length of the code that starts them, and its symbol. */
  static char[] of(byte[] data, JpegLayout layout, int id) {
    return of(data, layout, id, 16);
  }

  /** The same for only as many bits as the longest code has, which suits a small cache. */
  static char[] shortest(byte[] data, JpegLayout layout, int id) {
    return of(data, layout, id, 1);
  }

  private static char[] of(byte[] data, JpegLayout layout, int id, int leastBits) {
    char[] table = new char[1 << leastBits];
    for (JpegLayout.Segment segment : layout.segments()) {
      for (int at = segment.start();
          segment.marker() == JpegLayout.HUFFMAN && at + 17 <= segment.end(); ) {
        int bits = 16;
        while (bits > leastBits && data[at + bits] == 0) {
          bits--;
        }
        if (data[at] == id) {
          table = new char[1 << bits];
        }
        int symbol = at + 17;
        for (int length = 1, filled = 0; length <= bits; length++) {
          for (int n = data[at + length] & 0xff; n > 0; n--, symbol++) {
            int end = filled + (1 << (bits - length));
            FormatException.require(
                symbol < segment.end() && end <= 1 << bits, "a Huffman table is wrong");
            if (data[at] == id) {
              Arrays.fill(table, filled, end, (char) (length << 8 | (data[symbol] & 0xff)));
            }
            filled = end;
          }
        }
        at = symbol;
      }
    }
    return table;
  }
}
