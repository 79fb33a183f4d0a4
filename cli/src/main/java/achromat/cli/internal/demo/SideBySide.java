package achromat.cli.internal.demo;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.internal.StrokeFont;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;

/** Lays out two pictures, each with a label above and enlarged details below. */
final class SideBySide {
  private static final int GAP = 24;
  private static final int HEAD = 76;
  private static final int ZOOM = 4;

  private SideBySide() {}

  static BufferedImage draw(Pixels before, Pixels after, List<Region> details) {
    int width = 2 * before.width() + 3 * GAP;
    int height = HEAD + before.height() + ZOOM * details.get(0).height() + 2 * GAP;
    BufferedImage sheet = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(new Color(0x15171b));
    pen.fillRect(0, 0, width, height);
    column(pen, "BEFORE", before, details, GAP);
    column(pen, "AFTER", after, details, before.width() + 2 * GAP);
    pen.dispose();
    return sheet;
  }

  private static void column(
      Graphics2D pen, String label, Pixels picture, List<Region> details, int left) {
    BufferedImage image = BufferedImages.write(Developed.of(picture));
    pen.setColor(new Color(0xf2efe8));
    pen.setStroke(new BasicStroke(3.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(StrokeFont.outline(label, left + 2, 26, 26));
    pen.drawImage(image, left, HEAD, null);
    pen.setStroke(new BasicStroke(1));
    for (int i = 0; i < details.size(); i++) {
      Region detail = details.get(i);
      int width = ZOOM * detail.width();
      int x = left + i * (picture.width() - width) / (details.size() - 1);
      BufferedImage part =
          image.getSubimage(detail.x(), detail.y(), detail.width(), detail.height());
      pen.drawImage(part, x, HEAD + picture.height() + GAP, width, ZOOM * detail.height(), null);
    }
  }
}
