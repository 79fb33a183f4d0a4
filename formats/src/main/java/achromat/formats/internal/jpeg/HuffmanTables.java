package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.FormatException;
import java.util.Arrays;

/** A JPEG's Huffman codes. */
final class HuffmanTables {
  private HuffmanTables() {}

  /** For each 16 bits of input, the length of the code that starts them, and its symbol. */
  static char[] of(byte[] data, JpegLayout layout, int id) {
    char[] table = new char[1 << 16];
    for (JpegLayout.Segment segment : layout.segments()) {
      for (int at = segment.start();
          segment.marker() == JpegLayout.HUFFMAN && at + 17 <= segment.end(); ) {
        int symbol = at + 17;
        for (int length = 1, filled = 0; length <= 16; length++) {
          for (int n = data[at + length] & 0xff; n > 0; n--, symbol++) {
            int end = filled + (1 << (16 - length));
            FormatException.require(
                symbol < segment.end() && end <= table.length, "a Huffman table is wrong");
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
