package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Decodes the predictive JPEG of ITU-T T.81, annex H, in which DNGs hold their tiles. */
public final class LosslessJpeg {
  static final int LOSSLESS_FRAME = 0xc3;

  private final byte[] data;
  private int at;
  private long bits;
  private int held;

  /** How many of the held bits are zeros that stand in for data past the end. */
  private int padding;

  /** The data is a JPEG, but not one lossless scan of whole channels. */
  public static final class OtherKind extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private LosslessJpeg(byte[] data, int start) {
    this.data = data;
    this.at = start;
  }

  /** All samples in the order coded; a frame's shape need not be its tile's. */
  public static short[] decode(byte[] data) {
    JpegLayout layout = JpegLayout.head(data);
    byte[] frame = layout.frame().content(data);
    JpegLayout.Segment last = layout.segments().get(layout.segments().size() - 1);
    byte[] scan = last.content(data);
    int channels = frame[5];
    if (layout.frame().marker() != LOSSLESS_FRAME
        || channels < 1
        || scan.length != 4 + 2 * channels
        || frame.length != 6 + 3 * channels
        || IntStream.range(0, channels).anyMatch(c -> frame[7 + 3 * c] != 0x11)) {
      throw new OtherKind();
    }
    int precision = frame[0];
    int rows = ByteBuffer.wrap(frame).getChar(1);
    int width = ByteBuffer.wrap(frame).getChar(3);
    int predictor = scan[scan.length - 3];
    int shift = scan[scan.length - 1] & 15;
    long count = (long) rows * width * channels;
    FormatException.require(
        count > 0 && precision > shift && precision <= 16 && predictor >= 1 && predictor <= 7,
        "a tile's header is wrong");
    FormatException.require(
        count <= Math.min(8L * data.length, Limits.MAX_ARRAY), "its data ends early");
    char[][] tables = new char[channels][];
    Arrays.setAll(tables, c -> HuffmanTables.shortest(data, layout, (scan[2 + 2 * c] >> 4) & 15));
    int interval = restartInterval(data, layout);
    FormatException.require(interval % width == 0, "a restart falls within a row");
    short[] out = new short[(int) count];
    LosslessJpeg stream = new LosslessJpeg(data, layout.end());
    int stride = width * channels;
    for (int y = 0; y < rows; y++) {
      boolean fresh = interval == 0 ? y == 0 : y % (interval / width) == 0;
      if (fresh && y > 0) {
        stream.restart();
      }
      stream.readDifferences(out, y * stride, stride, tables);
      for (int c = 0, i = y * stride; c < channels; c++, i++) {
        out[i] = (short) (out[i] + (fresh ? 1 << (precision - shift - 1) : out[i - stride]));
      }
      addPredictions(out, y * stride, stride, channels, fresh ? 1 : predictor);
    }
    for (int i = 0; shift > 0 && i < out.length; i++) {
      out[i] = (short) (out[i] << shift);
    }
    return out;
  }

  /** Turns a row's differences into samples, but for its first pixel's. */
  private static void addPredictions(
      short[] out, int start, int stride, int channels, int predictor) {
    for (int first = start; first < start + channels; first++) {
      int left = out[first] & 0xffff;
      for (int i = first + channels; i < start + stride; i += channels) {
        int guess =
            predictor == 1
                ? left
                : predict(
                    predictor, left, out[i - stride] & 0xffff, out[i - stride - channels] & 0xffff);
        left = (guess + out[i]) & 0xffff;
        out[i] = (short) left;
      }
    }
  }

  /** Table H.1. */
  private static int predict(int predictor, int left, int above, int corner) {
    return switch (predictor) {
      case 2 -> above;
      case 3 -> corner;
      case 4 -> left + above - corner;
      case 5 -> left + ((above - corner) >> 1);
      case 6 -> above + ((left - corner) >> 1);
      default -> (left + above) >> 1;
    };
  }

  /** Reads how far each sample of a row is from its prediction. The channels take turns. */
  private void readDifferences(short[] out, int start, int count, char[][] tables) {
    for (int i = start, c = 0; i < start + count; i++, c = c + 1 == tables.length ? 0 : c + 1) {
      if (held < 32) {
        refill();
      }
      char[] table = tables[c];
      int longest = Integer.numberOfTrailingZeros(table.length);
      int entry = table[(int) (bits >>> (held - longest)) & (table.length - 1)];
      int size = entry & 0xff;
      if (entry == 0 || size >= 16) {
        FormatException.require(size == 16, "a Huffman code is wrong");
        held -= entry >> 8;
        out[i] = (short) 32768;
        continue;
      }
      held -= (entry >> 8) + size;
      int mask = (1 << size) - 1;
      int value = (int) (bits >>> held) & mask;
      // The lower half of the values stands for negative differences. A branch would be a coin
      // toss.
      out[i] = (short) (value - (mask & ((value - (mask >> 1) - 1) >> 31)));
    }
    FormatException.require(held >= padding, "its data ends early");
  }

  private void refill() {
    if (at + 4 <= data.length) {
      int next =
          data[at] << 24
              | (data[at + 1] & 0xff) << 16
              | (data[at + 2] & 0xff) << 8
              | (data[at + 3] & 0xff);
      boolean hasByteOfOnes = ((~next - 0x01010101) & next & 0x80808080) != 0;
      if (!hasByteOfOnes) {
        bits = bits << 32 | (next & 0xffffffffL);
        held += 32;
        at += 4;
        return;
      }
    }
    for (; held <= 56; held += 8) {
      bits <<= 8;
      if (at < data.length && data[at] != -1) {
        bits |= data[at++] & 0xff;
      } else if (at + 1 < data.length && data[at + 1] == 0) {
        bits |= 0xff;
        at += 2;
      } else {
        padding += 8;
      }
    }
  }

  private void restart() {
    while (at < data.length && data[at] == -1) {
      at++;
    }
    FormatException.require(
        at < data.length && (data[at] & 0xf8) == JpegLayout.RESTART, "a restart marker is missing");
    at++;
    held = 0;
    padding = 0;
  }

  private static int restartInterval(byte[] data, JpegLayout layout) {
    for (JpegLayout.Segment segment : layout.segments()) {
      if (segment.marker() == JpegLayout.INTERVAL && segment.end() - segment.start() >= 2) {
        return ByteBuffer.wrap(data).getChar(segment.start());
      }
    }
    return 0;
  }
}
