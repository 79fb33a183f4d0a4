package achromat.formats.internal;

import achromat.core.Bayer;
import achromat.core.Region;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.raw.Opcode;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A DNG of seeded noise, in one of the ways that cameras store it.
 *
 * @param predictor 0 for packed bits, else that of lossless JPEG
 */
record TestDng(Bayer pattern, int bits, boolean tiled, int predictor, boolean bigEndian) {
  static final int WIDTH = 72;
  static final int HEIGHT = 52;

  int stored(int x, int y) {
    return new SplittableRandom(y * 1000L + x).nextInt(1 << bits);
  }

  byte[] file() {
    return file(new Directory());
  }

  byte[] file(Directory more) {
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    TiffBuilder builder = new TiffBuilder(order);
    int width = tiled ? 32 : WIDTH;
    int height = tiled ? 16 : HEIGHT / (predictor == 0 ? 4 : 1);
    List<byte[]> blocks = new ArrayList<>();
    for (int y = 0; y < HEIGHT; y += height) {
      for (int x = 0; x < WIDTH; x += width) {
        Region block = new Region(x, y, width, height);
        blocks.add(predictor == 0 ? packed(block, order) : lossless(block));
      }
    }
    Directory fields =
        new Directory()
            .put(Tags.WIDTH, Field.LONG, WIDTH)
            .put(Tags.HEIGHT, Field.LONG, HEIGHT)
            .put(Tags.BITS, Field.SHORT, bits)
            .put(Tags.COMPRESSION, Field.SHORT, predictor == 0 ? 1 : 7)
            .put(Tags.PHOTOMETRIC, Field.SHORT, 32803)
            .put(Tags.CHANNELS, Field.SHORT, 1)
            .put(Tags.MAKE, Field.of("Test"))
            .put(Tags.MODEL, Field.of("Noise"))
            .put(tiled ? Tags.TILE_HEIGHT : Tags.STRIP_ROWS, Field.LONG, height)
            .put(
                tiled ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS,
                Field.LONG,
                blocks.stream().mapToDouble(builder::add).toArray())
            .put(
                tiled ? Tags.TILE_LENGTHS : Tags.STRIP_LENGTHS,
                Field.LONG,
                blocks.stream().mapToDouble(block -> block.length).toArray())
            .put(Tags.DNG_VERSION, Field.BYTE, 1, 4, 0, 0)
            .put(Tags.CFA_SIZE, Field.SHORT, 2, 2)
            .put(
                Tags.CFA_PATTERN,
                Field.BYTE,
                pattern.name().chars().mapToDouble("RGB"::indexOf).toArray())
            .put(
                Tags.COLOUR_MATRIX_1,
                Field.SIGNED_RATIONAL,
                0.7,
                -0.1,
                -0.1,
                -0.4,
                1.2,
                0.2,
                -0.1,
                0.2,
                0.6)
            .put(Tags.NEUTRAL, Field.RATIONAL, 0.5, 1, 0.625);
    if (tiled) {
      fields.put(Tags.TILE_WIDTH, Field.LONG, width);
    }
    fields.fields().putAll(more.fields());
    return builder.finish(fields);
  }

  private byte[] packed(Region block, ByteOrder order) {
    StringBuilder digits = new StringBuilder();
    for (int y = block.y(); y < block.bottom(); y++) {
      for (int x = block.x(); x < block.right(); x++) {
        boolean swapped = bits == 16 && order.equals(ByteOrder.LITTLE_ENDIAN);
        digits.append(
            binary(swapped ? Character.reverseBytes((char) stored(x, y)) : stored(x, y), bits));
      }
    }
    return bytes(digits, false);
  }

  /** Two channels of half the width, as Adobe writes it; each size has a five-bit code. */
  private byte[] lossless(Region block) {
    StringBuilder digits = new StringBuilder();
    for (int y = block.y(); y < block.bottom(); y++) {
      for (int x = block.x(); x < block.right(); x++) {
        int a = stored(x - 2, y);
        int b = stored(x, y - 1);
        int c = stored(x - 2, y - 1);
        int[] guesses = {
          0, a, b, c, a + b - c, a + ((b - c) >> 1), b + ((a - c) >> 1), (a + b) / 2
        };
        boolean top = y == block.y();
        int guess = x < block.x() + 2 ? (top ? 1 << (bits - 1) : b) : top ? a : guesses[predictor];
        int difference = (short) (stored(x, y) - guess);
        int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
        digits
            .append(binary(size, 5))
            .append(binary(difference < 0 ? difference - 1 : difference, size % 16));
      }
    }
    byte[] table = new byte[17 + 17];
    table[5] = 17;
    IntStream.rangeClosed(0, 16).forEach(size -> table[17 + size] = (byte) size);
    return Bytes.join(
        Bytes.of("\377\330"),
        JpegLayout.segment(0xc4, table),
        JpegLayout.segment(
            0xc3,
            new byte[] {
              (byte) bits,
              0,
              (byte) block.height(),
              0,
              (byte) (block.width() / 2),
              2,
              0,
              0x11,
              0,
              1,
              0x11,
              0
            }),
        JpegLayout.segment(0xda, new byte[] {2, 0, 0, 1, 0, (byte) predictor, 0, 0}),
        bytes(digits.append("1111111"), true),
        Bytes.of("\377\331"));
  }

  private static String binary(int value, int digits) {
    return Integer.toBinaryString((value & ((1 << digits) - 1)) | 1 << digits).substring(1);
  }

  private static byte[] bytes(CharSequence digits, boolean stuffed) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int at = 0; at + 8 <= digits.length(); at += 8) {
      int value = Integer.parseInt(digits, at, at + 8, 2);
      out.writeBytes(stuffed && value == 0xff ? new byte[] {-1, 0} : new byte[] {(byte) value});
    }
    return out.toByteArray();
  }

  static Stream<TestDng> variants() {
    return IntStream.range(0, 32)
        .mapToObj(
            i ->
                new TestDng(
                    List.of(Bayer.values()).get((i + i / 4) % 4),
                    10 + 2 * (i % 4),
                    i / 4 % 2 == 0,
                    i < 16 ? 0 : 1 + i % 7,
                    i / 8 % 2 == 0));
  }

  /** Fields with a list of opcodes of one kind. */
  static Directory opcodes(int tag, int kind, ByteBuffer... contents) {
    Directory fields = new Directory();
    Opcode.store(
        Stream.of(contents)
            .map(content -> new Opcode(List.of(kind, 0x01030000, 0), content))
            .toList(),
        fields,
        tag);
    return fields;
  }

  /** A map for one of a mosaic's four kinds of site, whose gain runs from the left to the right. */
  static ByteBuffer gainMap(int site, float left, float right) {
    ByteBuffer map = ByteBuffer.allocate(84);
    IntStream.of(site / 2, site % 2, 9999, 9999, 0, 1, 2, 2, 1, 2).forEach(map::putInt);
    return map.putDouble(1)
        .putDouble(1)
        .putDouble(0)
        .putDouble(0)
        .putInt(1)
        .putFloat(left)
        .putFloat(right);
  }
}
