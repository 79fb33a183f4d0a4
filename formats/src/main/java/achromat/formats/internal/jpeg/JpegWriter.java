package achromat.formats.internal.jpeg;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Interleaved;
import achromat.formats.internal.photo.JdkCodecs;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGQTable;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.NodeList;

/**
 * Encodes a JPEG with full-resolution colour. Bands are encoded apart with the same tables, and
 * joined as restart intervals, so the bytes do not depend on the number of threads.
 */
public final class JpegWriter {
  private static final int MAX_SIDE = 65500;
  private static final int BLOCKS_IN_BAND = 8192;
  private static final String TREE = "javax_imageio_jpeg_image_1.0";

  private final Interleaved rows;
  private final JPEGQTable luma;
  private final JPEGQTable chroma;
  private final int blockRows;

  private JpegWriter(Interleaved rows, OptionalInt quality) {
    List<byte[]> input = rows.photo().metadata().all(Kind.JPEG_STEPS);
    this.rows = rows;
    this.luma = JpegSteps.choose(true, quality, input);
    this.chroma = JpegSteps.choose(false, quality, input);
    this.blockRows = BLOCKS_IN_BAND / Tiles.ceilDiv(rows.width(), 8);
  }

  public static void write(
      Interleaved rows,
      OptionalInt quality,
      OutputStream out,
      Workers workers,
      List<String> warnings)
      throws IOException {
    if (Math.max(rows.width(), rows.height()) > MAX_SIDE) {
      throw new FormatException("a JPEG's sides end at " + MAX_SIDE + " pixels; write a TIFF");
    }
    List<byte[]> parts = new JpegWriter(rows, quality).encode(workers);
    Metadata metadata = rows.photo().metadata();
    byte[] start = JpegMetadata.write(metadata, warnings);
    out.write(start);
    for (byte[] index : metadata.all(Kind.JPEG_INDEX)) {
      out.write(
          FrameIndex.segment(index, start.length, parts.stream().mapToLong(p -> p.length).sum()));
    }
    for (byte[] part : parts) {
      out.write(part);
    }
    for (byte[] trailer : metadata.all(Kind.JPEG_TRAILER)) {
      out.write(trailer);
    }
  }

  /** The file from its tables to its last marker, in parts. */
  private List<byte[]> encode(Workers workers) {
    List<Region> bands = rows.bandsOfRows(8 * blockRows);
    byte[][] parts = new byte[bands.size() + 1][];
    workers.forEachWith(
        bands,
        () -> {
          byte[] samples = new byte[bands.get(0).height() * rows.rowBytes()];
          ByteArrayOutputStream buffer = new ByteArrayOutputStream(samples.length / 6);
          return band -> {
            int i = band.y() / (8 * blockRows);
            byte[] file = encode(band, samples, buffer);
            JpegLayout head = JpegLayout.head(file);
            if (i == 0) {
              parts[0] = tables(file, head);
            }
            if (i < bands.size() - 1) {
              file[file.length - 1] = (byte) (JpegLayout.RESTART + i % 8);
            }
            parts[i + 1] = Bytes.from(file, head.end());
          };
        });
    return List.of(parts);
  }

  private byte[] encode(Region band, byte[] samples, ByteArrayOutputStream file) {
    rows.read(band, ByteBuffer.wrap(samples));
    DataBuffer data = new DataBufferByte(samples, samples.length);
    BufferedImage image =
        BufferedImages.wrap(
            data, band.width(), band.height(), BufferedImages.plain(rows.channels()), false);
    file.reset();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(file)) {
      ImageWriter writer = JdkCodecs.jpegWriter();
      try {
        writer.setOutput(stream);
        writer.write(new IIOImage(image, null, settings(writer, image)));
      } finally {
        writer.dispose();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  private IIOMetadata settings(ImageWriter writer, BufferedImage image) throws IOException {
    IIOMetadata settings = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode tree = (IIOMetadataNode) settings.getAsTree(TREE);
    NodeList tables = tree.getElementsByTagName("dqtable");
    for (int i = 0; i < tables.getLength(); i++) {
      ((IIOMetadataNode) tables.item(i)).setUserObject(i == 0 ? luma : chroma);
    }
    IIOMetadataNode first = (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
    first.setAttribute("HsamplingFactor", "1");
    first.setAttribute("VsamplingFactor", "1");
    settings.setFromTree(TREE, tree);
    return settings;
  }

  /** The first band's headers, made to speak for the whole picture. */
  private byte[] tables(byte[] file, JpegLayout head) {
    ByteBuffer.wrap(file).putShort(head.frame().start() + 1, (short) rows.height());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (JpegLayout.Segment segment : head.segments()) {
      if (segment.marker() == JpegLayout.SCAN) {
        int blocks = blockRows * Tiles.ceilDiv(rows.width(), 8);
        out.writeBytes(
            JpegLayout.segment(JpegLayout.INTERVAL, Bytes.from(Bytes.bigEndian(blocks), 2)));
      }
      if (segment.marker() < JpegLayout.APP) {
        out.writeBytes(JpegLayout.segment(segment.marker(), segment.content(file)));
      }
    }
    return out.toByteArray();
  }
}
