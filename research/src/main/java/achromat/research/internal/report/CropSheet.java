package achromat.research.internal.report;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Magnified crops side by side: a row for each picture and a column for each method. */
public final class CropSheet implements Figure {
  /** A crop's side, in the picture's pixels. */
  public static final int SIDE = 80;

  /** More rows make a sheet that viewers cannot open. */
  private static final int MOST_ROWS = 40;

  private static final int ZOOM = 2;
  private static final int LABEL = 20;
  private static final int CELL = ZOOM * SIDE + 4;

  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<String, Map<String, BufferedImage>> rows = new LinkedHashMap<>();

  /** The square of a grid over the picture in which R − B has the most fine structure. */
  public static Region mostFringed(Pixels picture, int side) {
    Region best = Region.of(side, side).intersect(picture.region());
    Rgb planes = new Rgb(Transfer.SRGB);
    double most = 0;
    for (int y = 0; y + best.height() <= picture.height(); y += side) {
      for (int x = 0; x + best.width() <= picture.width(); x += side) {
        Region square = new Region(x, y, best.width(), best.height());
        picture.read(planes.cover(square.grow(2)));
        double structure = bends(planes.red().mix(1, planes.red(), -1, planes.blue()), square);
        if (structure > most) {
          most = structure;
          best = square;
        }
      }
    }
    return best;
  }

  private static double bends(Plane plane, Region square) {
    double sum = 0;
    for (int y = square.y(); y < square.bottom(); y++) {
      for (int x = square.x(); x < square.right(); x++) {
        float around =
            plane.get(x - 2, y) + plane.get(x + 2, y) + plane.get(x, y - 2) + plane.get(x, y + 2);
        sum += Math.abs(around - 4 * plane.get(x, y));
      }
    }
    return sum;
  }

  /** Keeps a crop, unless the sheet is full. */
  public void add(String row, String column, Pixels picture, Region crop) {
    if (rows.size() < MOST_ROWS || rows.containsKey(row)) {
      columns.add(column);
      rows.computeIfAbsent(row, name -> new LinkedHashMap<>())
          .put(
              column,
              BufferedImages.write(
                  Developed.of(Pixels.of(picture.read(crop, Transfer.SRGB), Depth.BYTE))));
    }
  }

  @Override
  public BufferedImage draw() {
    BufferedImage sheet =
        new BufferedImage(
            Math.max(1, columns.size()) * CELL,
            LABEL + rows.size() * (LABEL + CELL),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setBackground(Color.WHITE);
    pen.clearRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    List<String> order = List.copyOf(columns);
    for (int i = 0; i < order.size(); i++) {
      pen.drawString(order.get(i), i * CELL + 2, LABEL - 5);
    }
    int top = 2 * LABEL;
    for (var row : rows.entrySet()) {
      pen.drawString(row.getKey(), 2, top - 5);
      for (var cell : row.getValue().entrySet()) {
        BufferedImage crop = cell.getValue();
        int left = order.indexOf(cell.getKey()) * CELL + 2;
        pen.drawImage(crop, left, top, ZOOM * crop.getWidth(), ZOOM * crop.getHeight(), null);
      }
      top += LABEL + CELL;
    }
    pen.dispose();
    return sheet;
  }
}
