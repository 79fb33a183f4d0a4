package achromat.formats.internal.tiff;

import achromat.formats.internal.io.FormatException;
import java.util.Arrays;

/** TIFF's run-length and LZW compressions. Both fill their target exactly, or fail. */
final class Unpacking {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Unpacking() {}

  static byte[] packBits(byte[] data, int size) {
    byte[] out = new byte[size];
    for (int at = 0, filled = 0; filled < size; ) {
      FormatException.require(at + 1 < data.length, "its data ends early");
      int code = data[at++];
      int count = Math.min(Math.abs(code) + 1, size - filled);
      if (code >= 0) {
        FormatException.require(count <= data.length - at, "its data ends early");
        System.arraycopy(data, at, out, filled, count);
        at += count;
        filled += count;
      } else if (code != -128) {
        Arrays.fill(out, filled, filled + count, data[at++]);
        filled += count;
      }
    }
    return out;
  }

  /** Every code's string has been written before, so the table only says where. */
  static byte[] lzw(byte[] data, int size) {
    byte[] out = new byte[size];
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    // Before TIFF 5 the low bits came first, and codes grew one step later. Both start with CLEAR.
    boolean old = data.length > 1 && data[0] == 0 && (data[1] & 1) == 1;
    int next = END + 1;
    int bits = 0;
    int held = 0;
    for (int at = 0, filled = 0; filled < size; ) {
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(old ? next - 1 : next));
      for (; held < width; held += 8) {
        FormatException.require(at < data.length, "its data ends early");
        bits = old ? bits | (data[at] & 0xff) << held : bits << 8 | (data[at] & 0xff);
        at++;
      }
      held -= width;
      int code = (old ? bits : bits >>> held) & ((1 << width) - 1);
      bits = old ? bits >>> width : bits;
      if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      FormatException.require(code != END && code < next, "an LZW code is wrong");
      int length = code < CLEAR ? 1 : Math.min(lengths[code], size - filled);
      for (int i = 0; i < length; i++) {
        out[filled + i] = code < CLEAR ? (byte) code : out[starts[code] + i];
      }
      if (next < CODES) {
        starts[next] = filled;
        lengths[next++] = length + 1;
      }
      filled += length;
    }
    return out;
  }
}
