package achromat.simulator.internal.scene;

import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.StrokeFont;
import achromat.simulator.internal.camera.Dice;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Random shapes on a clear sheet, to be laid over a picture. */
public final class Sketch {
  private final Dice dice;
  private final int width;
  private final int height;
  private final BufferedImage sheet;
  private final Graphics2D pen;

  public Sketch(Region region, Dice dice) {
    this.dice = dice;
    width = region.width();
    height = region.height();
    sheet = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    pen = sheet.createGraphics();
    if (dice.chance(0.85)) {
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }
    if (dice.chance(0.7)) {
      pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }
  }

  /** Covers the sheet in one colour: mostly a light or a dark grey. */
  public Sketch ground() {
    float grey = (float) (dice.chance(0.5) ? dice.between(0.7, 1.1) : dice.between(-0.05, 0.3));
    pen.setColor(
        dice.chance(0.3) ? colour(0.6) : Color.getHSBColor(0, 0, Math.max(0, Math.min(1, grey))));
    pen.fillRect(0, 0, width, height);
    return this;
  }

  /** Covers the sheet in shapes whose sizes follow a power law, as those in photographs do. */
  public Sketch leaves(double saturation) {
    ground();
    double least = dice.scale(1.5, 12);
    for (int left = (int) (width * height / (25 * least * least)) + 8; left > 0; left--) {
      double radius = Math.min(width / 3.0, least / Math.sqrt(dice.between(1e-4, 1)));
      pen.setTransform(somewhere(dice.between(0, Math.PI)));
      pen.setColor(colour(saturation));
      double minor = radius * dice.between(0.4, 1);
      pen.fill(
          dice.chance(0.6)
              ? new Ellipse2D.Double(-radius, -minor, 2 * radius, 2 * minor)
              : new Rectangle2D.Double(-radius, -minor, 2 * radius, 2 * minor));
    }
    return this;
  }

  /** Adds straight and curved lines, 1 to 8 px wide. */
  public Sketch strokes(double saturation) {
    for (int left = 2 + dice.below(2 + width * height / 4000); left > 0; left--) {
      double length = dice.scale(10, width);
      pen.setTransform(
          somewhere(dice.chance(0.4) ? dice.below(2) * Math.PI / 2 : dice.between(0, Math.PI)));
      pen.setColor(colour(saturation));
      pen.setStroke(new BasicStroke((float) dice.scale(1, 8)));
      pen.draw(
          dice.chance(0.6)
              ? new Line2D.Double(-length, 0, length, 0)
              : new QuadCurve2D.Double(-length, 0, 0, dice.normal(length), length, 0));
    }
    return this;
  }

  /** Adds lines of capitals. */
  public Sketch text(double saturation) {
    for (int left = 1 + dice.below(2 + width * height / 8000); left > 0; left--) {
      double weight = dice.scale(1.2, 7);
      double size = weight * dice.between(5, 10);
      StringBuilder word = new StringBuilder();
      for (int letters = 3 + dice.below(10); letters > 0; letters--) {
        word.append((char) ('A' + dice.below(28)));
      }
      pen.setTransform(somewhere(dice.chance(0.6) ? 0 : dice.normal(0.6)));
      pen.setColor(colour(saturation));
      pen.setStroke(new BasicStroke((float) weight, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      pen.draw(StrokeFont.outline(word.toString(), -size * word.length() / 2, 0, size));
    }
    return this;
  }

  /** Adds small discs at full brightness, like distant lamps. */
  public Sketch lamps(double saturation) {
    for (int left = 4 + dice.below(2 + width * height / 1500); left > 0; left--) {
      double radius = dice.scale(1, 7);
      pen.setTransform(somewhere(0));
      pen.setColor(
          Color.getHSBColor(
              (float) dice.between(0, 1), dice.chance(0.3) ? 0 : (float) saturation, 1));
      pen.fill(new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    }
    return this;
  }

  private AffineTransform somewhere(double angle) {
    AffineTransform place =
        AffineTransform.getTranslateInstance(dice.between(0, width), dice.between(0, height));
    place.rotate(angle);
    return place;
  }

  private Color colour(double saturation) {
    double chroma = Math.min(1, saturation * dice.between(0.3, 1.5));
    double brightness = Math.min(1, dice.between(0.05 + 0.4 * chroma, 1.1));
    return Color.getHSBColor((float) dice.between(0, 1), (float) chroma, (float) brightness);
  }

  /** A new encoded picture: the sheet over {@code picture}, which is of its size. */
  public Rgb over(Rgb picture) {
    Rgb result = picture.crop(picture.region()).in(Transfer.SRGB);
    int[] argb = sheet.getRGB(0, 0, width, height, null, 0, width);
    for (int c = 0; c < 3; c++) {
      float[] data = result.plane(c).data();
      for (int i = 0; i < argb.length; i++) {
        float ink = ((argb[i] >> (16 - 8 * c)) & 0xff) / 255f;
        data[i] += (argb[i] >>> 24) / 255f * (ink - data[i]);
      }
    }
    return result;
  }
}
