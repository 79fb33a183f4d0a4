package achromat.cli.internal.demo;

import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.StrokeFont;
import achromat.formats.internal.photo.BufferedImages;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;

/** A harbour at dawn. Thin dark things against a bright sky are where a lens shows its faults. */
final class Harbour {
  /** Places worth a closer look: the branch, the wheel and the sign. */
  static final List<Region> DETAILS =
      List.of(
          new Region(40, 30, 71, 60), new Region(790, 215, 71, 60), new Region(22, 500, 71, 60));

  private static final int WIDTH = 900;
  private static final int HEIGHT = 600;
  private static final int SHORE = 440;
  private static final Color INK = new Color(0x1d222b);
  private static final Color PAPER = new Color(0xf4f0e6);

  private final Graphics2D pen;
  private final Random random = new Random(11);

  private Harbour(Graphics2D pen) {
    this.pen = pen;
  }

  static Rgb draw() {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    Harbour harbour = new Harbour(pen);
    harbour.sky();
    harbour.town(new Color(0xb4b4ba), 150, false);
    harbour.town(new Color(0x59616f), 95, true);
    harbour.water();
    harbour.wheel(742, 285, 128);
    harbour.bridge();
    harbour.boat(560, 528, 1);
    harbour.boat(815, 566, 1.25);
    harbour.sign();
    harbour.birds();
    pen.setColor(INK);
    harbour.branch(-12, 22, 0.35, 74, 8);
    harbour.branch(912, 4, 2.75, 52, 6);
    pen.dispose();
    return BufferedImages.read(image).pixels().read(Region.of(WIDTH, HEIGHT), Transfer.SRGB);
  }

  private void sky() {
    Color[] colours = {new Color(0xc3d5e4), new Color(0xebe9e4), new Color(0xf8dfbb)};
    pen.setPaint(new LinearGradientPaint(0, 0, 0, SHORE, new float[] {0, 0.55f, 1}, colours));
    pen.fillRect(0, 0, WIDTH, SHORE);
    pen.setColor(new Color(0xfffaf0));
    disc(505, 255, 46);
  }

  private void town(Color colour, int tallest, boolean lit) {
    for (int x = -5; x < WIDTH; ) {
      int width = 24 + 8 * random.nextInt(4);
      int top = SHORE - tallest / 3 - random.nextInt(2 * tallest / 3);
      pen.setColor(colour);
      pen.fillRect(x, top, width, SHORE - top);
      if (random.nextInt(3) == 0) {
        line(x + width / 2.0, top, x + width / 2.0, top - 20, 2);
      }
      pen.setColor(PAPER);
      for (int y = top + 7; lit && y < SHORE - 8; y += 11) {
        for (int window = x + 6; window < x + width - 6; window += 8) {
          if (random.nextInt(5) < 2) {
            pen.fillRect(window, y, 4, 6);
          }
        }
      }
      x += width + random.nextInt(6);
    }
  }

  private void water() {
    pen.setPaint(new GradientPaint(0, SHORE, new Color(0x66788a), 0, HEIGHT, new Color(0x232f3f)));
    pen.fillRect(0, SHORE, WIDTH, HEIGHT - SHORE);
    for (int i = 0; i < 190; i++) {
      double depth = random.nextDouble();
      boolean glint = i < 70;
      double x = glint ? 495 + random.nextGaussian() * (16 + 34 * depth) : random.nextInt(WIDTH);
      double y = SHORE + 6 + depth * (HEIGHT - SHORE);
      pen.setColor(new Color(0xf8, 0xf0, 0xe0, glint ? 220 : 70));
      line(x, y, x + 6 + 22 * random.nextDouble(), y, 1.2 + depth);
    }
  }

  private void wheel(double x, double y, double radius) {
    int cabins = 20;
    for (int i = 0; i < cabins; i++) {
      double rimX = x + radius * Math.cos(2 * Math.PI * i / cabins);
      double rimY = y + radius * Math.sin(2 * Math.PI * i / cabins);
      pen.setColor(INK);
      line(x, y, rimX, rimY, 1.8);
      pen.setColor(i % 2 == 0 ? new Color(0xb8402f) : INK);
      disc(rimX, rimY + 8, 7.5);
    }
    pen.setColor(INK);
    for (double r : new double[] {radius, radius - 13, radius / 2}) {
      pen.setStroke(new BasicStroke(r == radius ? 3.5f : 2));
      pen.draw(new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r));
    }
    line(x, y, x - 55, SHORE, 6);
    line(x, y, x + 55, SHORE, 6);
    disc(x, y, 10);
    pen.fillRect(600, SHORE - 4, WIDTH - 600, 12);
  }

  private void bridge() {
    int deck = SHORE - 22;
    pen.setColor(INK);
    for (int mast : new int[] {120, 390}) {
      int top = mast == 120 ? 190 : 225;
      line(mast, top, mast, SHORE + 20, 9);
      for (int i = 1; i <= 7; i++) {
        line(mast, top + 80 - 10 * i, mast - 19 * i, deck, 1.8);
        line(mast, top + 80 - 10 * i, mast + 19 * i, deck, 1.8);
      }
    }
    line(0, deck, 560, deck, 8);
    line(560, deck, 615, SHORE, 8);
  }

  private void boat(double x, double y, double size) {
    pen.setColor(PAPER);
    polygon(x, y, size, 2, -8, 2, -78, 38, -8);
    polygon(x, y, size, -3, -8, -3, -66, -28, -8);
    pen.setColor(new Color(0x12161d));
    polygon(x, y, size, -34, -4, 42, -4, 30, 8, -25, 8);
  }

  private void sign() {
    pen.setColor(new Color(0x12161d));
    pen.fillRect(40, 540, 8, 60);
    pen.fillRect(180, 540, 8, 60);
    pen.setColor(PAPER);
    pen.fill(new Rectangle2D.Double(28, 508, 172, 44));
    pen.setColor(INK);
    pen.setStroke(new BasicStroke(3, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(StrokeFont.outline("ACHROMAT", 41, 520.5, 19));
  }

  private void birds() {
    pen.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int i = 0; i < 6; i++) {
      double x = 400 + 38 * i + random.nextInt(16);
      double y = 130 - 12 * i + random.nextInt(44);
      Path2D wings = new Path2D.Double();
      wings.moveTo(x - 11, y - 2);
      wings.quadTo(x - 4, y - 7, x, y);
      wings.quadTo(x + 4, y - 8, x + 11, y - 4);
      pen.draw(wings);
    }
  }

  private void branch(double x, double y, double angle, double length, double width) {
    double endX = x + length * Math.cos(angle);
    double endY = y + length * Math.sin(angle);
    line(x, y, endX, endY, width);
    if (width > 1.8) {
      double side = random.nextBoolean() ? 1 : -1;
      branch(endX, endY, angle - side * 0.3 * random.nextDouble(), length * 0.78, width * 0.72);
      double turn = side * (0.5 + 0.4 * random.nextDouble());
      branch((x + endX) / 2, (y + endY) / 2, angle + turn, length * 0.66, width * 0.6);
    }
  }

  private void line(double x0, double y0, double x1, double y1, double width) {
    pen.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(new Line2D.Double(x0, y0, x1, y1));
  }

  private void disc(double x, double y, double radius) {
    pen.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  private void polygon(double x, double y, double size, int... corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(x + size * corners[0], y + size * corners[1]);
    for (int i = 2; i < corners.length; i += 2) {
      path.lineTo(x + size * corners[i], y + size * corners[i + 1]);
    }
    pen.fill(path);
  }
}
