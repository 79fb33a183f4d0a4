package achromat.cli.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.util.Arrays;
import java.util.Random;

/** Pictures of more than one tile, for the app's tests. */
final class LargePictures {
  private LargePictures() {}

  /** Soft grey discs, with red magnified so that it lies 3 pixels outside green at the corners. */
  static BufferedImage fringed(int width, int height) {
    BufferedImage green = discs(width, height, 1);
    BufferedImage red = discs(width, height, 1 + 6 / Math.hypot(width, height));
    int[] samples = red.getRaster().getSamples(0, 0, width, height, 0, (int[]) null);
    green.getRaster().setSamples(0, 0, width, height, 0, samples);
    return softened(green);
  }

  private static BufferedImage discs(int width, int height, double scale) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.translate(width / 2.0, height / 2.0);
    pen.scale(scale, scale);
    Random random = new Random(5);
    for (int i = 0; i < width * height / 200; i++) {
      int level = 30 + random.nextInt(200);
      double size = 15 + 40 * random.nextDouble();
      double x = (random.nextDouble() - 0.5) * width;
      double y = (random.nextDouble() - 0.5) * height;
      pen.setColor(new Color(level, level, level));
      pen.fill(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size));
    }
    return image;
  }

  /** A dark frame with one patch of 48 pixels around a point: white bars with purple fringes. */
  static BufferedImage withPatch(int width, int height, int x, int y) {
    BufferedImage patch = new BufferedImage(64, 64, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = dark(patch);
    for (int left : new int[] {8, 36}) {
      pen.setColor(new Color(130, 60, 200));
      pen.fillRect(left, 8, 20, 48);
      pen.setColor(Color.WHITE);
      pen.fillRect(left + 4, 12, 12, 40);
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    dark(image).drawImage(softened(patch), x - 32, y - 32, null);
    return image;
  }

  private static Graphics2D dark(BufferedImage image) {
    Graphics2D pen = image.createGraphics();
    pen.setColor(new Color(40, 40, 40));
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    return pen;
  }

  private static BufferedImage softened(BufferedImage image) {
    float[] box = new float[9];
    Arrays.fill(box, 1 / 9f);
    return new ConvolveOp(new Kernel(3, 3, box), ConvolveOp.EDGE_NO_OP, null).filter(image, null);
  }
}
