package achromat.cluster.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;

/** Pictures for tests. */
final class Scenes {
  private Scenes() {}

  /** Grey discs, 320 by 240, with red {@code shift} pixels outside green at the corners. */
  static Path fringed(Path file, int seed, double shift) throws IOException {
    BufferedImage image = discs(seed, 1);
    int[] red =
        discs(seed, 1 + shift / 200).getRaster().getSamples(0, 0, 320, 240, 0, (int[]) null);
    image.getRaster().setSamples(0, 0, 320, 240, 0, red);
    float[] box = new float[9];
    Arrays.fill(box, 1 / 9f);
    return write(
        new ConvolveOp(new Kernel(3, 3, box), ConvolveOp.EDGE_NO_OP, null).filter(image, null),
        file);
  }

  /** Dark twigs against a white sky, whose violet light spills over them. */
  static Path glowing(Path file) throws IOException {
    BufferedImage image = new BufferedImage(320, 240, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fillRect(0, 0, 320, 240);
    // Each coat is narrower and less violet than the last.
    for (int depth = 0; depth <= 8; depth++) {
      double glow = Math.exp(-depth / 3.0);
      pen.setColor(new Color(40 + (int) (100 * glow), 55, 30 + (int) (190 * glow)));
      pen.setStroke(new BasicStroke(24 - 2 * depth));
      Random random = new Random(1);
      for (int i = 0; i < 10; i++) {
        pen.drawLine(random.nextInt(320), 0, random.nextInt(320), 240);
      }
    }
    return write(image, file);
  }

  static Path tiny(Path file) throws IOException {
    return write(new BufferedImage(8, 6, BufferedImage.TYPE_3BYTE_BGR), file);
  }

  private static Path write(BufferedImage image, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    ImageIO.write(image, file.toString().endsWith(".png") ? "png" : "jpg", file.toFile());
    return file;
  }

  private static BufferedImage discs(int seed, double scale) {
    BufferedImage image = new BufferedImage(320, 240, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.translate(160, 120);
    pen.scale(scale, scale);
    Random random = new Random(seed);
    for (int i = 0; i < 700; i++) {
      int level = 30 + random.nextInt(200);
      double size = 15 + 30 * random.nextDouble();
      pen.setColor(new Color(level, level, level));
      pen.fill(
          new Ellipse2D.Double(random.nextInt(380) - 210, random.nextInt(300) - 170, size, size));
    }
    return image;
  }
}
