package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.Bytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Encodes a tile as the predictive JPEG of ITU-T T.81, annex H. Each sample is predicted by the one
 * to its left, which is the only predictor that every converter reads. An instance serves one
 * thread.
 */
public final class LosslessJpegWriter {
  /** A difference is coded as its number of bits, from 0 to 16, and then those bits. */
  private static final int SIZES = 17;

  /** Codes are chosen from one sample in this many, a prime so that every channel has its say. */
  private static final int COUNTED = 13;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final int[] codes = new int[SIZES];
  private final int[] lengths = new int[SIZES];
  private byte[] out = new byte[0];
  private byte[] escaped = new byte[0];

  /** Encodes interleaved 16-bit samples, which are turned into their differences on the way. */
  public byte[] encode(short[] samples, int width, int height, int channels) {
    int stride = width * channels;
    for (int row = (height - 1) * stride; row >= 0; row -= stride) {
      subtractLeft(samples, row + channels, row + stride, channels);
      for (int i = row; i < row + channels; i++) {
        samples[i] = (short) (samples[i] - (row == 0 ? 1 << 15 : samples[i - stride]));
      }
    }
    long[] counts = new long[SIZES];
    for (int i = 0; i < height * stride; i += COUNTED) {
      counts[size(samples[i])] += COUNTED;
    }
    byte[] table = chooseCodes(counts, height * stride);
    ByteBuffer frame = ByteBuffer.allocate(6 + 3 * channels);
    frame.put((byte) 16).putShort((short) height).putShort((short) width).put((byte) channels);
    byte[] scan = new byte[4 + 2 * channels];
    scan[0] = (byte) channels;
    scan[1 + 2 * channels] = 1;
    for (int c = 0; c < channels; c++) {
      frame.put((byte) c).put((byte) 0x11).put((byte) 0);
      scan[1 + 2 * c] = (byte) c;
    }
    return Bytes.join(
        Bytes.of("\377\330"),
        JpegLayout.segment(LosslessJpeg.LOSSLESS_FRAME, frame.array()),
        JpegLayout.segment(JpegLayout.HUFFMAN, table),
        JpegLayout.segment(JpegLayout.SCAN, scan),
        code(samples, height * stride),
        Bytes.of("\377\331"));
  }

  private static void subtractLeft(short[] samples, int from, int to, int channels) {
    for (int i = to - 1; i >= from; i--) {
      samples[i] = (short) (samples[i] - samples[i - channels]);
    }
  }

  private static int size(int difference) {
    int sign = difference >> 31;
    return 32 - Integer.numberOfLeadingZeros((difference ^ sign) - sign);
  }

  /** Huffman's codes for these counts, and the segment that describes them. */
  private byte[] chooseCodes(long[] counts, int total) {
    record Tree(long weight, int members) {}
    PriorityQueue<Tree> trees =
        new PriorityQueue<>(Comparator.comparingLong(Tree::weight).thenComparingInt(Tree::members));
    // A spare symbol takes the code of all ones, which JPEG forbids. No symbol is taken for very
    // rare, so that no code is longer than 16 bits.
    trees.add(new Tree(0, 1 << SIZES));
    for (int size = 0; size < SIZES; size++) {
      trees.add(new Tree(counts[size] + total / 1000 + 1, 1 << size));
    }
    Arrays.fill(lengths, 0);
    while (trees.size() > 1) {
      Tree first = trees.remove();
      Tree second = trees.remove();
      Tree joined = new Tree(first.weight + second.weight, first.members | second.members);
      Arrays.setAll(lengths, size -> lengths[size] + ((joined.members >> size) & 1));
      trees.add(joined);
    }
    byte[] table = new byte[17 + SIZES];
    for (int length = 1, code = 0, at = 17; length <= 16; length++, code <<= 1) {
      for (int size = 0; size < SIZES; size++) {
        if (lengths[size] == length) {
          codes[size] = code++;
          table[length]++;
          table[at++] = (byte) size;
        }
      }
    }
    return table;
  }

  private byte[] code(short[] differences, int count) {
    if (out.length < 4 * count + 16) {
      out = new byte[4 * count + 16];
    }
    byte[] bytes = out;
    int at = 0;
    long bits = 0;
    int held = 0;
    for (int i = 0; i < count; i++) {
      int difference = differences[i];
      int size = size(difference);
      // The one difference of 16 bits needs none after its code.
      int extra = size & 15;
      int value = (difference + (difference >> 31)) & ((1 << extra) - 1);
      int length = lengths[size] + extra;
      bits = bits << length | (long) codes[size] << extra | value;
      held += length;
      // Writing eight bytes every time is quicker than asking how many are full.
      EIGHT_BYTES.set(bytes, at, bits << (64 - held));
      at += held >> 3;
      held &= 7;
    }
    if (held > 0) {
      bytes[at++] |= (byte) (0xff >> held);
    }
    return stuffed(bytes, at);
  }

  /** The first bytes, with a zero after each that would start a marker. */
  private byte[] stuffed(byte[] bytes, int count) {
    if (escaped.length < 2 * count) {
      escaped = new byte[3 * count];
    }
    byte[] target = escaped;
    int at = 0;
    for (int i = 0; i < count; i++) {
      target[at++] = bytes[i];
      if (bytes[i] == -1) {
        target[at++] = 0;
      }
    }
    return Arrays.copyOf(target, at);
  }
}
