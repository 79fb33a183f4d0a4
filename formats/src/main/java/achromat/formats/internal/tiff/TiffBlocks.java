package achromat.formats.internal.tiff;

import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.io.Zlib;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.jpeg.JpegReader;
import achromat.formats.internal.jpeg.LosslessJpeg;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffStructure;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** The strips or tiles of one picture in a TIFF or a DNG, read row by row. */
public final class TiffBlocks {
  static final int NONE = 1;
  public static final int JPEG = 7;
  public static final int YCBCR = 6;
  public static final int CFA = 32803;
  public static final int LINEAR_RAW = 34892;

  private static final int LZW = 5;
  static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACK_BITS = 32773;
  private static final int MOST_CHANNELS = 16;

  /** No supported compression packs more bytes into one. */
  private static final int MOST_PACKING = 4096;

  /** Takes the rows of each block. */
  public interface Sink {
    /** Takes {@code count} pixels' interleaved samples, and may change them. */
    void accept(int x, int y, int count, float[] samples);
  }

  /** Gives one block's rows in order. */
  private interface Rows {
    void read(int row, float[] into);
  }

  private final Source source;
  private final Directory picture;
  private final TiffCoding coding;
  private final int compression;
  private final int width;
  private final int height;
  private final int channels;
  private final int blockWidth;
  private final int blockHeight;
  private final double[] offsets;
  private final double[] lengths;

  public TiffBlocks(TiffStructure tiff, Directory picture) {
    boolean tiled = picture.has(Tags.TILE_WIDTH);
    this.source = tiff.source();
    this.picture = picture;
    this.compression = picture.integer(Tags.COMPRESSION, NONE);
    this.width = picture.integer(Tags.WIDTH, 0);
    this.height = picture.integer(Tags.HEIGHT, 0);
    this.channels = picture.integer(Tags.CHANNELS, 1);
    this.blockWidth = picture.integer(Tags.TILE_WIDTH, width);
    this.blockHeight =
        tiled
            ? picture.integer(Tags.TILE_HEIGHT, 0)
            : Math.min(height, picture.integer(Tags.STRIP_ROWS, height));
    this.offsets =
        picture.numbers(picture.has(Tags.TILE_OFFSETS) ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS);
    this.lengths =
        picture.numbers(picture.has(Tags.TILE_OFFSETS) ? Tags.TILE_LENGTHS : Tags.STRIP_LENGTHS);
    this.coding =
        new TiffCoding(
            tiff.order(),
            picture.integer(Tags.BITS, 1),
            picture.integer(Tags.SAMPLE_FORMAT, 1) == 3,
            compression == NONE || compression == PACK_BITS
                ? 1
                : picture.integer(Tags.PREDICTOR, 1),
            picture.integer(Tags.PLANAR, 1) == 2 ? 1 : channels);
    FormatException.require(channels >= 1, "it has no channels");
    if (channels > MOST_CHANNELS) {
      throw new FormatException(
          "a TIFF of more than " + MOST_CHANNELS + " channels cannot be read");
    }
  }

  public TiffCoding coding() {
    return coding;
  }

  public boolean isSupported() {
    return coding.isSupported()
        && Set.of(NONE, LZW, JPEG, DEFLATE, OLD_DEFLATE, PACK_BITS).contains(compression)
        && picture.integer(Tags.SAMPLE_FORMAT, 1) != 2
        && Arrays.stream(picture.numbers(Tags.BITS)).allMatch(bits -> bits == coding.bits());
  }

  /** Checks that the file holds every block. */
  public void checkPresent() {
    FormatException.require(blockWidth > 0 && blockHeight > 0, "its tiles have no size");
    long blocks = (long) across() * down() * planes();
    FormatException.require(
        offsets.length >= blocks && lengths.length >= blocks, "tiles are missing");
    for (int i = 0; i < blocks; i++) {
      if (!source.holds((long) offsets[i], (long) lengths[i])) {
        throw FormatException.truncated();
      }
    }
  }

  /** Checks that so small a file could fill so large a picture, before that is allocated. */
  public void checkPlausible() {
    double bytes = (double) coding.rowBytes(blockWidth) * across() * height * planes();
    if (compression == NONE && bytes > source.length()) {
      throw FormatException.truncated();
    }
    FormatException.require(
        bytes / MOST_PACKING <= source.length(), "too little data for its size");
    double block =
        (double) coding.rowBytes(blockWidth)
            * Math.max(8, compression == NONE ? 1 : Math.min(blockHeight, height));
    FormatException.require(block <= Limits.MAX_ARRAY, "a strip or tile is too large");
  }

  /** With more than one worker, the sink is called from several threads. */
  public void read(Workers workers, Sink sink) {
    workers.<Integer>forEachWith(
        IntStream.range(0, across() * down()).boxed().toList(),
        () -> {
          float[] pixels = new float[blockWidth * channels];
          float[] plane = planes() == 1 ? pixels : new float[blockWidth];
          return block -> read(block, plane, pixels, sink);
        });
  }

  private void read(int block, float[] plane, float[] pixels, Sink sink) {
    int planes = planes();
    int x = block % across() * blockWidth;
    int y = block / across() * blockHeight;
    int count = Math.min(blockHeight, height - y);
    Rows[] rows = new Rows[planes];
    Arrays.setAll(rows, p -> open(p * across() * down() + block, count));
    for (int row = 0; row < count; row++) {
      for (int p = 0; p < planes; p++) {
        rows[p].read(row, plane);
        for (int i = 0; planes > 1 && i < blockWidth; i++) {
          pixels[i * planes + p] = plane[i];
        }
      }
      sink.accept(x, y + row, Math.min(blockWidth, width - x), pixels);
    }
  }

  private Rows open(int block, int rows) {
    long offset = (long) offsets[block];
    int stride = (int) coding.rowBytes(blockWidth);
    if (compression == NONE) {
      return (row, into) -> coding.decode(stored(offset + (long) row * stride, stride), 0, into);
    }
    byte[] packed = stored(offset, (long) lengths[block]);
    if (compression == JPEG && picture.integer(Tags.PHOTOMETRIC, 0) == CFA) {
      short[] samples = LosslessJpeg.decode(packed);
      FormatException.require(samples.length >= (long) rows * blockWidth, "a tile is too small");
      return (row, into) -> {
        for (int i = 0; i < into.length; i++) {
          into[i] = samples[row * into.length + i] & 0xffff;
        }
      };
    }
    byte[] data =
        switch (compression) {
          case LZW -> Unpacking.lzw(packed, rows * stride);
          case PACK_BITS -> Unpacking.packBits(packed, rows * stride);
          case JPEG -> jpeg(packed);
          default -> Zlib.inflate(packed, rows * stride);
        };
    FormatException.require(data.length >= rows * stride, "its data ends early");
    return (row, into) -> coding.decode(data, row * stride, into);
  }

  /** Bytes with their high bit first. Fax software may store any coding but JPEG the other way. */
  private byte[] stored(long offset, long length) {
    byte[] bytes = source.bytes(offset, length);
    if (compression != JPEG && picture.integer(Tags.FILL_ORDER, 1) == 2) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
      }
    }
    return bytes;
  }

  private byte[] jpeg(byte[] packed) {
    byte[] tables = picture.bytes(Tags.JPEG_TABLES);
    byte[] file =
        tables.length < 4
            ? packed
            : Bytes.join(Arrays.copyOf(tables, tables.length - 2), Bytes.from(packed, 2));
    ByteBuffer frame = ByteBuffer.wrap(JpegLayout.of(file).frame().content(file));
    int rows = frame.getChar(1);
    FormatException.require(
        frame.getChar(3) == blockWidth
            && frame.get(5) == coding.channels()
            && rows <= blockHeight + 16L,
        "a tile does not fit");
    byte[] samples =
        JpegReader.decode(file, blockWidth, rows, coding.channels(), true, new ArrayList<>());
    if (picture.integer(Tags.PHOTOMETRIC, 0) == YCBCR) {
      for (int i = 0; i + 2 < samples.length; i += channels) {
        JpegReader.toRgb(samples, i);
      }
    }
    return samples;
  }

  private int planes() {
    return channels / coding.channels();
  }

  private int across() {
    return Tiles.ceilDiv(width, blockWidth);
  }

  private int down() {
    return Tiles.ceilDiv(height, blockHeight);
  }
}
