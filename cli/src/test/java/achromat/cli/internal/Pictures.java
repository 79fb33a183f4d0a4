package achromat.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Raw;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;

/** Pictures for tests. */
final class Pictures {
  private Pictures() {}

  /** A small picture of one grey level, in the format of its name. */
  static Path flat(Path file, int level) throws IOException {
    BufferedImage image = new BufferedImage(8, 6, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setColor(new Color(level, level, level));
    pen.fillRect(0, 0, 8, 6);
    Files.createDirectories(file.getParent());
    ImageIO.write(image, file.toString().endsWith(".png") ? "png" : "jpg", file.toFile());
    return file;
  }

  static int level(Path file) throws IOException {
    return ImageIO.read(file.toFile()).getRGB(2, 2) & 255;
  }

  /**
   * Soft grey discs, 400 by 300. Red is magnified so that it lies {@code shift} pixels outside
   * green at the corners, and then moved by {@code down}.
   */
  static BufferedImage fringed(double shift, double down) {
    BufferedImage green = discs(1, 0);
    BufferedImage red = discs(1 + shift / 250, down);
    green
        .getRaster()
        .setSamples(0, 0, 400, 300, 0, red.getRaster().getSamples(0, 0, 400, 300, 0, (int[]) null));
    float[] box = new float[9];
    Arrays.fill(box, 1 / 9f);
    return new ConvolveOp(new Kernel(3, 3, box), ConvolveOp.EDGE_NO_OP, null).filter(green, null);
  }

  private static BufferedImage discs(double scale, double down) {
    BufferedImage image = new BufferedImage(400, 300, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.translate(200, 150 + down);
    pen.scale(scale, scale);
    Random random = new Random(5);
    for (int i = 0; i < 900; i++) {
      int level = 30 + random.nextInt(200);
      double size = 15 + 40 * random.nextDouble();
      pen.setColor(new Color(level, level, level));
      pen.fill(
          new Ellipse2D.Double(random.nextInt(480) - 260, random.nextInt(380) - 210, size, size));
    }
    return image;
  }

  /**
   * Writes a JPEG whose EXIF has this orientation and camera, of four letters or more, at 24 mm.
   */
  static Path jpeg(Path file, BufferedImage image, int orientation, String camera)
      throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    Photos.write(BufferedImages.read(image), plain, WriteOptions.of(Format.JPEG), Workers.ONE);
    byte[] name = (camera + "\0").getBytes(UTF_8);
    ByteBuffer all = ByteBuffer.allocate(68 + name.length + plain.size());
    all.putInt(0xffd8ffe1).putShort((short) (66 + name.length));
    all.put("Exif\0\0MM\0*".getBytes(UTF_8)).putInt(8).putShort((short) 3);
    all.putInt(0x0110_0002).putInt(name.length).putInt(58);
    all.putInt(0x0112_0003).putInt(1).putInt(orientation << 16);
    all.putInt(0x920a_0005).putInt(1).putInt(50);
    all.putInt(0).putInt(24).putInt(1).put(name).put(plain.toByteArray(), 2, plain.size() - 2);
    Files.createDirectories(file.getParent());
    return Files.write(file, all.array());
  }

  /** Writes a DNG whose sites hold an image's values, taken for linear light. */
  static Path raw(Path file, BufferedImage image) throws IOException {
    short[] sites = new short[image.getWidth() * image.getHeight()];
    for (int i = 0; i < sites.length; i++) {
      int x = i % image.getWidth();
      int y = i / image.getWidth();
      sites[i] = (short) (120 * image.getRaster().getSample(x, y, Bayer.RGGB.channel(x, y)));
    }
    Photos.write(
        new Raw(
            new Mosaic(
                Pixels.wrap(image.getWidth(), image.getHeight(), 1, sites, Transfer.LINEAR),
                Bayer.RGGB),
            new CameraColour(List.of(1.0, 1.0, 1.0), ColourMatrix.SRGB_TO_XYZ.inverse()),
            Metadata.NONE,
            List.of()),
        file,
        WriteOptions.of(Format.DNG),
        Workers.ONE);
    return file;
  }
}
