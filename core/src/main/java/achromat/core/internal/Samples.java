package achromat.core.internal;

import achromat.core.Depth;
import achromat.core.Transfer;

/** The array behind a picture, and its conversion to and from floats with white at 1. */
public sealed interface Samples {
  /** Zeros. */
  static Samples allocate(Depth depth, int length) {
    return switch (depth) {
      case BYTE -> new Bytes(new byte[length]);
      case SHORT -> new Shorts(new short[length]);
      case FLOAT -> new Floats(new float[length]);
    };
  }

  /** Converts a run of values in place. */
  static void convert(float[] data, int start, int count, Transfer from, Transfer to) {
    if (from == to) {
      return;
    }
    if (to == Transfer.LINEAR) {
      for (int i = start; i < start + count; i++) {
        data[i] = Srgb.decode(data[i]);
      }
    } else {
      for (int i = start; i < start + count; i++) {
        data[i] = Srgb.encode(data[i]);
      }
    }
  }

  Depth depth();

  int length();

  /** Reads {@code count} samples, {@code step} apart, and converts their transfer. */
  void get(int from, int step, float[] target, int to, int count, Transfer stored, Transfer as);

  /** Stores {@code count} values, {@code step} apart. */
  void put(float[] source, int from, int to, int step, int count);

  /** Unsigned 8-bit samples. */
  final class Bytes implements Samples {
    private static final float[] PLAIN = table(Transfer.SRGB, Transfer.SRGB);
    private static final float[] DECODED = table(Transfer.SRGB, Transfer.LINEAR);
    private static final float[] ENCODED = table(Transfer.LINEAR, Transfer.SRGB);

    private final byte[] data;

    public Bytes(byte[] data) {
      this.data = data;
    }

    private static float[] table(Transfer stored, Transfer as) {
      float[] table = new float[256];
      for (int i = 0; i < table.length; i++) {
        table[i] = stored.convert(i / 255f, as);
      }
      return table;
    }

    public byte[] data() {
      return data;
    }

    @Override
    public Depth depth() {
      return Depth.BYTE;
    }

    @Override
    public int length() {
      return data.length;
    }

    @Override
    public void get(
        int from, int step, float[] target, int to, int count, Transfer stored, Transfer as) {
      float[] table = stored == as ? PLAIN : as == Transfer.LINEAR ? DECODED : ENCODED;
      int i = step == 3 && stored == as ? getFours(from, target, to, count) : 0;
      for (; i < count; i++) {
        target[to + i] = table[data[from + i * step] & 0xff];
      }
    }

    /**
     * Reads {@code count} pixels of three samples into three arrays, from their index {@code to}
     * on.
     */
    public void getRgb(int from, float[] red, float[] green, float[] blue, int to, int count) {
      for (int i = 0; i < count; i++) {
        red[to + i] = PLAIN[data[from + 3 * i] & 0xff];
        green[to + i] = PLAIN[data[from + 3 * i + 1] & 0xff];
        blue[to + i] = PLAIN[data[from + 3 * i + 2] & 0xff];
      }
    }

    /** The usual case, four samples at a time, which is twice as quick. Says how many it did. */
    private int getFours(int from, float[] target, int to, int count) {
      int i = 0;
      for (int at = from; i + 3 < count; i += 4, at += 12) {
        target[to + i] = PLAIN[data[at] & 0xff];
        target[to + i + 1] = PLAIN[data[at + 3] & 0xff];
        target[to + i + 2] = PLAIN[data[at + 6] & 0xff];
        target[to + i + 3] = PLAIN[data[at + 9] & 0xff];
      }
      return i;
    }

    @Override
    public void put(float[] source, int from, int to, int step, int count) {
      for (int i = 0, at = to; i < count; i++, at += step) {
        int level = (int) (source[from + i] * 255 + 0.5f);
        data[at] = (byte) ((level & ~255) == 0 ? level : level < 0 ? 0 : 255);
      }
    }
  }

  /** Unsigned 16-bit samples. */
  final class Shorts implements Samples {
    private final short[] data;

    public Shorts(short[] data) {
      this.data = data;
    }

    /** Each table has a class of its own, so that it is made only when first needed. */
    private static final class Plain {
      static final float[] TABLE = table(Transfer.SRGB, Transfer.SRGB);
    }

    private static final class Decoded {
      static final float[] TABLE = table(Transfer.SRGB, Transfer.LINEAR);
    }

    private static final class Encoded {
      static final float[] TABLE = table(Transfer.LINEAR, Transfer.SRGB);
    }

    private static float[] table(Transfer stored, Transfer as) {
      float[] table = new float[1 << 16];
      for (int i = 0; i < table.length; i++) {
        table[i] = i * (1f / 65535);
      }
      Samples.convert(table, 0, table.length, stored, as);
      return table;
    }

    public short[] data() {
      return data;
    }

    @Override
    public Depth depth() {
      return Depth.SHORT;
    }

    @Override
    public int length() {
      return data.length;
    }

    @Override
    public void get(
        int from, int step, float[] target, int to, int count, Transfer stored, Transfer as) {
      float[] table =
          stored == as ? Plain.TABLE : as == Transfer.LINEAR ? Decoded.TABLE : Encoded.TABLE;
      int i = 0;
      int at = from;
      for (; i + 3 < count; i += 4, at += 4 * step) {
        target[to + i] = table[data[at] & 0xffff];
        target[to + i + 1] = table[data[at + step] & 0xffff];
        target[to + i + 2] = table[data[at + 2 * step] & 0xffff];
        target[to + i + 3] = table[data[at + 3 * step] & 0xffff];
      }
      for (; i < count; i++, at += step) {
        target[to + i] = table[data[at] & 0xffff];
      }
    }

    @Override
    public void put(float[] source, int from, int to, int step, int count) {
      for (int i = 0, at = to; i < count; i++, at += step) {
        int level = (int) (source[from + i] * 65535 + 0.5f);
        data[at] = (short) ((level & ~65535) == 0 ? level : level < 0 ? 0 : 65535);
      }
    }
  }

  /** Float samples. What is not finite reads as 0, so that one bad pixel cannot spread. */
  final class Floats implements Samples {
    private final float[] data;

    public Floats(float[] data) {
      this.data = data;
    }

    public float[] data() {
      return data;
    }

    @Override
    public Depth depth() {
      return Depth.FLOAT;
    }

    @Override
    public int length() {
      return data.length;
    }

    @Override
    public void get(
        int from, int step, float[] target, int to, int count, Transfer stored, Transfer as) {
      for (int i = 0; i < count; i++) {
        float value = data[from + i * step];
        target[to + i] = Float.isFinite(value) ? value : 0;
      }
      Samples.convert(target, to, count, stored, as);
    }

    @Override
    public void put(float[] source, int from, int to, int step, int count) {
      for (int i = 0; i < count; i++) {
        data[to + i * step] = source[from + i];
      }
    }
  }
}
