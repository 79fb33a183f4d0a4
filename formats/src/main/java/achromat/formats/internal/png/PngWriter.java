package achromat.formats.internal.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.Zlib;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.photo.Interleaved;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a PNG whose bands are compressed apart, on all threads, and joined into one stream. */
public final class PngWriter {
  private static final int BAND_BYTES = 1 << 20;
  private static final byte AVERAGE = 3;

  /** A band's filtered rows, and those compressed. */
  private record Band(ByteBuffer filtered, ByteBuffer packed) {}

  private PngWriter() {}

  public static void write(Interleaved rows, boolean compress, OutputStream out, Workers workers)
      throws IOException {
    out.write(Bytes.of(PngReader.SIGNATURE));
    int type = (rows.channels() > 2 ? 2 : 0) + (rows.photo().alpha().isPresent() ? 4 : 0);
    byte[] kind = {(byte) (8 * rows.depth().bytes()), (byte) type, 0, 0, 0};
    chunk(out, "IHDR", Bytes.bigEndian(rows.width()), Bytes.bigEndian(rows.height()), kind);
    metadata(rows.photo().metadata(), out);
    chunk(out, "IDAT", new byte[] {0x78, 0x01});
    Adler32 sum = new Adler32();
    List<Region> bands = rows.bands(BAND_BYTES);
    int batch = 4 * workers.threads();
    for (int first = 0; first < bands.size(); first += batch) {
      List<Region> some = bands.subList(first, Math.min(bands.size(), first + batch));
      Band[] done = new Band[some.size()];
      workers.forEach(some, band -> done[some.indexOf(band)] = encode(rows, band, compress));
      for (Band band : done) {
        sum.update(band.filtered());
        chunk(out, "IDAT", band.packed().array());
      }
    }
    chunk(out, "IDAT", Bytes.bigEndian((int) sum.getValue()));
    chunk(out, "IEND");
  }

  private static Band encode(Interleaved rows, Region band, boolean compress) {
    int length = rows.rowBytes();
    int pixel = rows.pixelBytes();
    ByteBuffer above = ByteBuffer.allocate(length);
    ByteBuffer current = ByteBuffer.allocate(length);
    if (band.y() > 0) {
      rows.read(new Region(0, band.y() - 1, band.width(), 1), above);
    }
    byte[] filtered = new byte[band.height() * (length + 1)];
    for (int y = band.y(), at = 0; y < band.bottom(); y++, at += length + 1) {
      rows.read(new Region(0, y, band.width(), 1), current);
      filter(current.array(), above.array(), pixel, filtered, at);
      above.put(0, current.array());
    }
    Deflater deflater =
        compress ? Zlib.forPixels(true) : new Deflater(Deflater.NO_COMPRESSION, true);
    byte[] packed =
        Zlib.deflate(deflater, filtered, filtered.length, band.bottom() == rows.height());
    return new Band(ByteBuffer.wrap(filtered), ByteBuffer.wrap(packed));
  }

  private static void filter(byte[] row, byte[] above, int pixel, byte[] out, int at) {
    out[at] = AVERAGE;
    for (int i = 0; i < pixel; i++) {
      out[at + 1 + i] = (byte) (row[i] - ((above[i] & 0xff) >> 1));
    }
    for (int i = pixel; i < row.length; i++) {
      out[at + 1 + i] = (byte) (row[i] - (((row[i - pixel] & 0xff) + (above[i] & 0xff)) >> 1));
    }
  }

  private static void metadata(Metadata metadata, OutputStream out) throws IOException {
    for (byte[] profile : metadata.all(Kind.ICC)) {
      chunk(out, "iCCP", Bytes.of("ICC profile\0\0"), Zlib.deflate(profile));
    }
    if (metadata.has(Kind.DENSITY)) {
      int across = (int) Math.round(metadata.density(0) / 0.0254);
      int down = (int) Math.round(metadata.density(1) / 0.0254);
      chunk(out, "pHYs", Bytes.bigEndian(across), Bytes.bigEndian(down), new byte[] {1});
    }
    for (byte[] exif : metadata.all(Kind.EXIF)) {
      chunk(out, "eXIf", exif);
    }
    for (byte[] xmp : metadata.all(Kind.XMP)) {
      chunk(out, "iTXt", Bytes.of(PngReader.XMP + "\0\0\0\0\0"), xmp);
    }
    for (byte[] resources : metadata.all(Kind.PHOTOSHOP)) {
      String digits = HexFormat.of().formatHex(resources).replaceAll(".{72}", "$0\n");
      String text =
          String.format(Locale.ROOT, "\nIPTC profile\n%8d\n%s\n", resources.length, digits);
      chunk(
          out, "zTXt", Bytes.of(PngReader.RAW_PROFILE + "iptc\0\0"), Zlib.deflate(Bytes.of(text)));
    }
    for (byte[] comment : metadata.all(Kind.COMMENT)) {
      chunk(
          out,
          "iTXt",
          Bytes.of("Comment\0\0\0\0\0"),
          Arrays.copyOf(comment, Bytes.endOfText(comment, 0)));
    }
    for (byte[] other : metadata.all(Kind.PNG_CHUNK)) {
      chunk(out, new String(other, 0, 4, ISO_8859_1), Bytes.from(other, 4));
    }
  }

  private static void chunk(OutputStream out, String type, byte[]... parts) throws IOException {
    out.write(Bytes.bigEndian(Arrays.stream(parts).mapToInt(part -> part.length).sum()));
    CRC32 sum = new CRC32();
    out.write(Bytes.of(type));
    sum.update(Bytes.of(type));
    for (byte[] part : parts) {
      out.write(part);
      sum.update(part);
    }
    out.write(Bytes.bigEndian((int) sum.getValue()));
  }
}
