package achromat.formats.internal.bitmap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.core.Depth;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.photo.Canvas;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.tiff.TiffCoding;
import java.nio.ByteOrder;

/** Reads Netpbm's bitmaps, grey maps and pixel maps, as text or binary, of up to 16 bits. */
public final class PnmReader {
  private final byte[] file;
  private int at = 2;

  private PnmReader(byte[] file) {
    this.file = file;
  }

  public static boolean starts(byte[] head) {
    return new String(head, ISO_8859_1).matches("(?s)P[1-6]\\s+[#\\d].*");
  }

  public static Developed read(Source source) {
    return new PnmReader(source.bytes()).read();
  }

  private Developed read() {
    int kind = file[1] - '1';
    boolean text = kind < 3;
    boolean bitmap = kind % 3 == 0;
    int channels = kind % 3 == 2 ? 3 : 1;
    int width = number(9);
    int height = number(9);
    int white = bitmap ? 1 : number(9);
    FormatException.require(white >= 1 && white <= 65535, "its white level is wrong");
    Depth depth = white > 255 ? Depth.SHORT : Depth.BYTE;
    Limits.check(width, height, channels, depth);
    TiffCoding coding =
        new TiffCoding(ByteOrder.BIG_ENDIAN, bitmap ? 1 : 8 * depth.bytes(), false, 1, channels);
    // One blank ends the header. As text, a sample takes a byte at least.
    at++;
    if ((text ? (long) width * channels : coding.rowBytes(width)) * height > file.length - at) {
      throw FormatException.truncated();
    }
    Canvas canvas = new Canvas(width, height, channels, depth, false, false);
    float[] row = new float[width * channels];
    for (int y = 0; y < height; y++) {
      if (!text) {
        coding.decode(file, at, row);
        at += (int) coding.rowBytes(width);
      }
      for (int i = 0; i < row.length; i++) {
        float value = text ? number(bitmap ? 1 : 9) : row[i];
        // In a bitmap, 1 is black.
        row[i] = bitmap ? Math.max(0, 1 - value) : value;
      }
      canvas.put(0, y, width, row, channels, white);
    }
    return canvas.photo();
  }

  /** The next number of up to so many digits, past blanks and comments. */
  private int number(int digits) {
    for (boolean comment = false; at < file.length; at++) {
      comment = file[at] == '#' || (comment && file[at] != '\n' && file[at] != '\r');
      if (!comment && !Character.isWhitespace(file[at])) {
        break;
      }
    }
    if (at >= file.length) {
      throw FormatException.truncated();
    }
    int start = at;
    int value = 0;
    for (; at < file.length && at - start < digits && file[at] >= '0' && file[at] <= '9'; at++) {
      value = 10 * value + file[at] - '0';
    }
    FormatException.require(at > start, "a number is missing");
    return value;
  }
}
