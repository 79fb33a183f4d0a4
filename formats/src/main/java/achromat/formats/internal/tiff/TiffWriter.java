package achromat.formats.internal.tiff;

import achromat.core.Depth;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.formats.internal.io.Zlib;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffMetadata;
import achromat.formats.internal.photo.Interleaved;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Writes a TIFF, or a BigTIFF past 4 GB. It is compressed only on request, since deflating a
 * photograph's 16-bit samples takes longer than correcting them and saves little.
 */
public final class TiffWriter {
  /** The most bytes of samples in a file with 32-bit offsets. */
  public static final long MOST_CLASSIC = 0xf000_0000L;

  private static final int STRIP_BYTES = 1 << 18;

  private TiffWriter() {}

  public static void write(Interleaved rows, boolean compress, OutputStream out, Workers workers)
      throws IOException {
    write(rows, compress, (long) rows.rowBytes() * rows.height() > MOST_CLASSIC, out, workers);
  }

  public static void write(
      Interleaved rows, boolean compress, boolean big, OutputStream out, Workers workers)
      throws IOException {
    Exif exif = Exif.of(rows.photo().metadata());
    List<Region> strips = rows.bands(STRIP_BYTES);
    boolean real = rows.depth() == Depth.FLOAT;
    TiffCoding coding =
        new TiffCoding(
            exif.order(),
            8 * rows.depth().bytes(),
            real,
            real ? TiffCoding.FLOATING : TiffCoding.HORIZONTAL,
            rows.channels());
    List<byte[]> packed =
        compress ? workers.map(strips, () -> strip -> deflate(rows, strip, coding)) : List.of();
    double[] lengths =
        compress
            ? packed.stream().mapToDouble(strip -> strip.length).toArray()
            : strips.stream()
                .mapToDouble(strip -> (double) strip.height() * rows.rowBytes())
                .toArray();
    int wide = big ? Field.LONG8 : Field.LONG;
    Directory fields =
        fields(rows, exif)
            .put(Tags.COMPRESSION, Field.SHORT, compress ? TiffBlocks.DEFLATE : TiffBlocks.NONE)
            .put(Tags.STRIP_ROWS, Field.LONG, strips.get(0).height())
            .put(Tags.STRIP_LENGTHS, wide, lengths);
    if (compress) {
      fields.put(Tags.PREDICTOR, Field.SHORT, coding.predictor());
    }
    byte[] origin = rows.photo().metadata().get(Metadata.Kind.EXIF).orElse(new byte[0]);
    out.write(
        header(
            0,
            start ->
                exif.tiff(
                    fields.put(Tags.STRIP_OFFSETS, wide, offsets(start, lengths)),
                    Optional.empty(),
                    big,
                    origin)));
    byte[] samples = new byte[strips.get(0).height() * rows.rowBytes()];
    for (int i = 0; i < strips.size(); i++) {
      if (!compress) {
        rows.read(strips.get(i), ByteBuffer.wrap(samples).order(exif.order()));
      }
      out.write(compress ? packed.get(i) : samples, 0, (int) lengths[i]);
    }
  }

  private static Directory fields(Interleaved rows, Exif exif) {
    Directory fields =
        TiffMetadata.fields(rows.photo().metadata(), exif)
            .put(Tags.WIDTH, Field.LONG, rows.width())
            .put(Tags.HEIGHT, Field.LONG, rows.height())
            .put(Tags.BITS, Field.SHORT, repeated(8 * rows.depth().bytes(), rows.channels()))
            .put(Tags.CHANNELS, Field.SHORT, rows.channels())
            .put(Tags.PLANAR, Field.SHORT, 1)
            .put(Tags.PHOTOMETRIC, Field.SHORT, rows.photo().pixels().channels() == 1 ? 1 : 2);
    if (rows.photo().alpha().isPresent()) {
      fields.put(Tags.EXTRA_SAMPLES, Field.SHORT, 2);
    }
    if (rows.depth() == Depth.FLOAT) {
      fields.put(Tags.SAMPLE_FORMAT, Field.SHORT, repeated(3, rows.channels()));
    }
    return fields;
  }

  private static byte[] deflate(Interleaved rows, Region strip, TiffCoding coding) {
    byte[] samples = new byte[strip.height() * rows.rowBytes()];
    rows.read(strip, ByteBuffer.wrap(samples).order(coding.order()));
    for (int at = 0; at < samples.length; at += rows.rowBytes()) {
      coding.predict(samples, at, rows.rowBytes());
    }
    return Zlib.deflate(Zlib.forPixels(false), samples, samples.length, true);
  }

  /** All that precedes the samples, from a layout for any offset at which they may start. */
  public static byte[] header(int leastBytes, IntFunction<byte[]> layout) {
    int start = Tiles.roundUp(Math.max(leastBytes, layout.apply(0).length), 16);
    return Arrays.copyOf(layout.apply(start), start);
  }

  /** Where blocks lie that follow one another. */
  public static double[] offsets(int start, double[] lengths) {
    double[] offsets = new double[lengths.length];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = i == 0 ? start : offsets[i - 1] + lengths[i - 1];
    }
    return offsets;
  }

  public static double[] repeated(int value, int count) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
