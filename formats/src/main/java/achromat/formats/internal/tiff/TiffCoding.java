package achromat.formats.internal.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How a TIFF stores the samples of a row. They are decoded here because ImageIO's readers clip
 * floats to 1 or cannot read half floats, BigTIFF or a DNG's packed bits.
 *
 * @param channels the samples a pixel in one strip or tile
 */
public record TiffCoding(ByteOrder order, int bits, boolean real, int predictor, int channels) {
  static final int HORIZONTAL = 2;
  static final int FLOATING = 3;

  boolean isSupported() {
    boolean whole = bits == 8 || bits == 16 || bits == 32;
    return real
        ? (bits == 16 || bits == 32 || bits == 64) && predictor >= 1 && predictor <= FLOATING
        : (bits >= 1 && bits <= 16 && predictor == 1)
            || (whole && (predictor == 1 || predictor == HORIZONTAL));
  }

  public long rowBytes(int width) {
    return ((long) width * channels * bits + 7) / 8;
  }

  /** Decodes the row at {@code at}, which is spoilt by it, into every element of {@code out}. */
  public void decode(byte[] data, int at, float[] out) {
    int count = out.length;
    ByteBuffer row =
        predictor == FLOATING
            ? gather(data, at, count)
            : ByteBuffer.wrap(data, at, data.length - at).slice().order(order);
    if (predictor == HORIZONTAL) {
      accumulate(row, count);
    }
    if (bits == 8) {
      for (int i = 0; i < count; i++) {
        out[i] = data[at + i] & 0xff;
      }
    } else if (bits == 16) {
      for (int i = 0; i < count; i++) {
        out[i] = real ? half(row.getChar(2 * i)) : row.getChar(2 * i);
      }
    } else if (bits == 32) {
      for (int i = 0; i < count; i++) {
        out[i] = real ? row.getFloat(4 * i) : (float) Integer.toUnsignedLong(row.getInt(4 * i));
      }
    } else if (bits == 64) {
      for (int i = 0; i < count; i++) {
        out[i] = (float) row.getDouble(8 * i);
      }
    } else {
      unpack(data, at, out);
    }
  }

  /**
   * Turns a row of 8 or 16-bit integers or of floats into the predictor's differences, in place.
   */
  void predict(byte[] data, int at, int length) {
    ByteBuffer row = ByteBuffer.wrap(data, at, length).slice().order(order);
    if (predictor == FLOATING) {
      int[] samples = new int[length / 4];
      row.asIntBuffer().get(samples);
      for (int i = 0; i < length; i++) {
        data[at + i] = (byte) (samples[i % samples.length] >> (24 - 8 * (i / samples.length)));
      }
    }
    if (bits == 16) {
      for (int i = length - 2; i >= 2 * channels; i -= 2) {
        row.putShort(i, (short) (row.getShort(i) - row.getShort(i - 2 * channels)));
      }
    } else {
      for (int i = at + length - 1; i >= at + channels; i--) {
        data[i] = (byte) (data[i] - data[i - channels]);
      }
    }
  }

  /** Other sizes are packed from the high bit down, whatever the file's byte order. */
  private void unpack(byte[] data, int start, float[] out) {
    int buffer = 0;
    for (int i = 0, at = start, held = 0; i < out.length; i++) {
      for (; held < bits; held += 8) {
        buffer = buffer << 8 | (data[at++] & 0xff);
      }
      held -= bits;
      out[i] = (float) ((buffer >>> held) & ((1 << bits) - 1));
    }
  }

  private void accumulate(ByteBuffer row, int count) {
    int size = bits / 8;
    int back = channels * size;
    for (int at = back; at < count * size; at += size) {
      switch (size) {
        case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
        case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
        case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
        default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
      }
    }
  }

  /** The floating-point predictor stores differences of bytes, all the high bytes first. */
  private ByteBuffer gather(byte[] data, int at, int count) {
    int size = bits / 8;
    byte[] row = new byte[count * size];
    for (int i = 0; i < row.length; i++) {
      if (i >= channels) {
        data[at + i] = (byte) (data[at + i] + data[at + i - channels]);
      }
      row[i % count * size + i / count] = data[at + i];
    }
    return ByteBuffer.wrap(row);
  }

  private static float half(int bits) {
    // Moved into a float's fields, a half is too small by the difference of their biases.
    float size = Float.intBitsToFloat((bits & 0x7fff) << 13) * 0x1p112f;
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
