package achromat.formats.internal;

import achromat.core.Depth;
import achromat.core.Region;
import achromat.core.internal.Tiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Writes an uncompressed TIFF, or a BigTIFF past 4 GB. Deflating a photograph's 16-bit samples
 * takes longer than correcting them and saves little.
 */
final class TiffWriter {
  private static final int STRIP_BYTES = 1 << 18;
  private static final long MOST_CLASSIC = 0xf000_0000L;

  private TiffWriter() {}

  static void write(Interleaved rows, OutputStream out) throws IOException {
    Directory fields = new Directory();
    fields.put(Tags.PHOTOMETRIC, Field.SHORT, rows.photo().pixels().channels() == 1 ? 1 : 2);
    if (rows.photo().alpha().isPresent()) {
      fields.put(Tags.EXTRA_SAMPLES, Field.SHORT, 2);
    }
    if (rows.depth() == Depth.FLOAT) {
      fields.put(Tags.SAMPLE_FORMAT, Field.SHORT, repeated(3, rows.channels()));
    }
    write(rows, fields, (long) rows.rowBytes() * rows.height() > MOST_CLASSIC, out);
  }

  /** Writes the samples and metadata, with {@code meaning} to say what the samples are. */
  static void write(Interleaved rows, Directory meaning, boolean big, OutputStream out)
      throws IOException {
    Exif exif = Exif.of(rows.photo().metadata());
    List<Region> strips = rows.bands(STRIP_BYTES);
    double stride = rows.rowBytes();
    int wide = big ? Field.LONG8 : Field.LONG;
    Directory fields =
        TiffMetadata.fields(rows.photo().metadata(), exif)
            .put(Tags.WIDTH, Field.LONG, rows.width())
            .put(Tags.HEIGHT, Field.LONG, rows.height())
            .put(Tags.BITS, Field.SHORT, repeated(8 * rows.depth().bytes(), rows.channels()))
            .put(Tags.COMPRESSION, Field.SHORT, TiffBlocks.NONE)
            .put(Tags.CHANNELS, Field.SHORT, rows.channels())
            .put(Tags.PLANAR, Field.SHORT, 1)
            .put(Tags.STRIP_ROWS, Field.LONG, strips.get(0).height())
            .put(
                Tags.STRIP_LENGTHS,
                wide,
                strips.stream().mapToDouble(s -> s.height() * stride).toArray())
            .put(Tags.STRIP_OFFSETS, wide, new double[strips.size()]);
    fields.fields().putAll(meaning.fields());
    byte[] origin = rows.photo().metadata().get(Metadata.Kind.EXIF).orElse(new byte[0]);
    int start = Tiles.roundUp(exif.tiff(fields, big, origin).length, 16);
    fields.put(
        Tags.STRIP_OFFSETS,
        wide,
        strips.stream().mapToDouble(s -> start + s.y() * stride).toArray());
    out.write(Arrays.copyOf(exif.tiff(fields, big, origin), start));
    byte[] samples = new byte[strips.get(0).height() * rows.rowBytes()];
    for (Region strip : strips) {
      rows.read(strip, ByteBuffer.wrap(samples).order(exif.order()));
      out.write(samples, 0, strip.height() * rows.rowBytes());
    }
  }

  private static double[] repeated(int value, int count) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
