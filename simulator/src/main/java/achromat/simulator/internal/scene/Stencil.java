package achromat.simulator.internal.scene;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.StrokeFont;
import achromat.simulator.internal.camera.Clouds;
import achromat.simulator.internal.camera.Dice;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;

/** Random shapes as a mask: 1 inside them, 0 outside, and smooth at their outlines. */
final class Stencil {
  private final Region region;
  private final Dice dice;
  private final BufferedImage sheet;
  private final Graphics2D pen;

  Stencil(Region region, Dice dice) {
    this.region = region;
    this.dice = dice;
    sheet = new BufferedImage(region.width(), region.height(), BufferedImage.TYPE_BYTE_GRAY);
    pen = sheet.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(Color.WHITE);
  }

  /** Ragged patches of about {@code size} pixels, like gaps in foliage, over about this share. */
  static Plane patches(Region region, double size, double share, Dice dice) {
    Plane noise = Clouds.of(region, size, dice);
    noise.mix(1, noise, (float) dice.between(0, 1.5), Clouds.of(region, 4 * size, dice));
    for (double fine = size / 2.3, weight = dice.between(0.1, 0.7);
        fine > 2.5;
        fine /= 2.3, weight *= 0.55) {
      noise.mix(1, noise, (float) weight, Clouds.of(region, fine, dice));
    }
    return above(noise, share);
  }

  /** The {@code share} of the pixels with the largest values, with an outline one pixel wide. */
  static Plane above(Plane values, double share) {
    float level = quantile(values, 1 - share);
    Plane mask = new Plane(values.region());
    float[] v = values.data();
    int row = values.width();
    for (int i = 0; i < mask.size(); i++) {
      float dx = v[Math.min(i + 1, mask.size() - 1)] - v[i];
      float dy = v[Math.min(i + row, mask.size() - 1)] - v[i];
      float inside = 0.5f + (v[i] - level) / (Math.abs(dx) + Math.abs(dy) + 1e-6f);
      mask.data()[i] = inside < 0 ? 0 : inside > 1 ? 1 : inside;
    }
    return mask;
  }

  /** The value that {@code share} of a sample of the pixels lie below. */
  static float quantile(Plane values, double share) {
    float[] sample = new float[Math.min(2003, values.size())];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values.data()[(int) ((long) i * values.size() / sample.length)];
    }
    Arrays.sort(sample);
    return sample[(int) (share * (sample.length - 1))];
  }

  /** How many things to draw, for about {@code density} in each square of 300 px. */
  int count(double density) {
    return 1 + (int) (density * dice.scale(0.3, 2) * region.width() * region.height() / 90_000);
  }

  /** Wandering lines about {@code width} pixels wide, some with leaves. */
  Stencil twigs(double width) {
    boolean leafy = dice.chance(0.5);
    double bend = dice.chance(0.3) ? 0 : dice.between(0.1, 0.5);
    for (int left = count(40 / Math.sqrt(width)); left > 0; left--) {
      somewhere(dice.between(0, 2 * Math.PI));
      pen.setStroke(
          new BasicStroke(
              (float) (width * dice.scale(0.5, 2)), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      for (int part = 2 + dice.below(6); part > 0; part--) {
        double length = dice.between(10, 45);
        pen.draw(new Line2D.Double(0, 0, length, 0));
        pen.translate(length, 0);
        pen.rotate(dice.normal(bend));
        if (leafy && dice.chance(0.4)) {
          double leaf = dice.scale(8, 45);
          pen.fill(new Ellipse2D.Double(0, 0, leaf, leaf * dice.between(0.3, 0.7)));
        }
      }
    }
    return this;
  }

  /** Discs and short streaks of about this radius in pixels. */
  Stencil dots(double radius, double density) {
    for (int left = count(density); left > 0; left--) {
      double size = radius * dice.scale(0.5, 2);
      double length = dice.chance(0.7) ? size : size * dice.scale(1, 6);
      somewhere(dice.between(0, Math.PI));
      pen.fill(new Ellipse2D.Double(-length, -size, 2 * length, 2 * size));
    }
    return this;
  }

  /** Rows of equal boxes: windows, stripes or the patches of a chart. */
  Stencil boxes() {
    double angle =
        dice.chance(0.6) ? dice.below(2) * Math.PI / 2 + dice.normal(0.03) : dice.normal(1);
    for (int left = count(2.5); left > 0; left--) {
      somewhere(angle);
      double width = dice.scale(2, 110);
      double height = dice.scale(14, 160);
      double step = width + Math.max(2, width * dice.scale(0.25, 4));
      for (int box = dice.below(2 + (int) (200 / step)); box >= 0; box--) {
        pen.fill(new Rectangle2D.Double(box * step - 100, -height / 2, width, height));
      }
    }
    return this;
  }

  /** Lines of capitals whose strokes are about {@code weight} pixels wide. */
  Stencil text(double weight) {
    double angle = dice.chance(0.7) ? dice.normal(0.03) : dice.normal(0.8);
    for (int left = count(20 / Math.sqrt(weight)); left > 0; left--) {
      double stroke = weight * dice.scale(0.7, 1.4);
      double size = stroke * dice.between(5, 11);
      String word = word(3 + dice.below(8));
      somewhere(angle);
      pen.setStroke(new BasicStroke((float) stroke, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      pen.draw(StrokeFont.outline(word, -size * word.length() / 2, 0, size));
    }
    return this;
  }

  /** Close lines of small print. */
  Stencil page() {
    double stroke = dice.scale(1.2, 6);
    double size = stroke * dice.between(5, 10);
    double reach = Math.max(region.width(), region.height());
    somewhere(dice.below(2) * Math.PI / 2 + dice.normal(0.1));
    pen.setStroke(new BasicStroke((float) stroke, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (double y = -reach, step = size * dice.between(1.4, 2.6); y < reach; y += step) {
      pen.draw(StrokeFont.outline(word((int) (2 * reach / size)), -reach, y, size));
    }
    return this;
  }

  private String word(int letters) {
    StringBuilder word = new StringBuilder();
    while (word.length() < letters) {
      word.append((char) ('A' + dice.below(29)));
    }
    return word.toString();
  }

  private void somewhere(double angle) {
    pen.setTransform(
        AffineTransform.getTranslateInstance(
            dice.between(0, region.width()), dice.between(0, region.height())));
    pen.rotate(angle);
  }

  Plane mask() {
    byte[] ink = ((DataBufferByte) sheet.getRaster().getDataBuffer()).getData();
    Plane mask = new Plane(region);
    for (int i = 0; i < ink.length; i++) {
      mask.data()[i] = (ink[i] & 0xff) / 255f;
    }
    return mask;
  }

  /** Shapes of any one kind. */
  static Plane any(Region region, Dice dice) {
    Stencil stencil = new Stencil(region, dice);
    return switch (dice.below(6)) {
      case 0, 1 -> stencil.twigs(dice.scale(1.5, 14)).mask();
      case 2 -> stencil.text(dice.scale(1.5, 10)).mask();
      case 3 -> stencil.boxes().mask();
      case 4 -> stencil.dots(dice.scale(3, 35), 7).mask();
      default -> patches(region, dice.scale(10, 80), dice.between(0.05, 0.5), dice);
    };
  }
}
