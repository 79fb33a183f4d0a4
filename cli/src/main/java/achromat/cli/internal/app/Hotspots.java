package achromat.cli.internal.app;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.internal.Preview;
import achromat.pipeline.internal.auto.Amounts;
import java.util.Comparator;
import java.util.List;

/**
 * Finds where a picture changes most, without correcting all of it. Each zone of the frame puts up
 * its most colourful edge, and only those are corrected and compared.
 */
final class Hotspots {
  private static final int ZONES = 5;
  private static final int SIDE = 96;

  /** How many squares a zone tries along each axis, at most. */
  private static final int TRIES = 5;

  /** How far apart the pixels are that are compared, which is a fringe's usual width. */
  private static final int STEP = 3;

  private static final int MOST = 8;
  private static final WriteOptions FLAT = WriteOptions.of(Format.PNG);

  private record Spot(Region place, double score) {}

  private Hotspots() {}

  /** The most changed first; at least one. */
  static List<Region> of(Preview preview, Amounts amounts, Workers workers) {
    Region frame = preview.frame();
    int zone = Math.max(3 * SIDE, Tiles.ceilDiv(Math.max(frame.width(), frame.height()), ZONES));
    List<Spot> spots =
        workers.map(
            Tiles.covering(frame, zone, 1),
            () ->
                area -> {
                  Region place = mostColourful(preview, area.intersect(frame));
                  return new Spot(place, change(preview, place, amounts));
                });
    return spots.stream()
        .sorted(Comparator.comparingDouble(spot -> -spot.score()))
        .limit(MOST)
        .map(Spot::place)
        .toList();
  }

  private static Region mostColourful(Preview preview, Region zone) {
    Spot best = new Spot(zone, -1);
    for (Region cell :
        Tiles.covering(
            zone, Math.max(SIDE, Tiles.ceilDiv(Math.max(zone.width(), zone.height()), TRIES)), 1)) {
      Region place = new Region(cell.x(), cell.y(), SIDE, SIDE).intersect(zone);
      double score = colourAtEdges(planes(preview.before(place, FLAT, Workers.ONE)));
      best = score > best.score() ? new Spot(place, score) : best;
    }
    return best.place();
  }

  private static double colourAtEdges(Rgb part) {
    double sum = 0;
    for (int y = STEP; y < part.region().height() - STEP; y += 2) {
      for (int x = STEP; x < part.region().width() - STEP; x += 2) {
        float green = bend(part.green(), x, y);
        float colour =
            Math.abs(bend(part.red(), x, y) - green) + Math.abs(bend(part.blue(), x, y) - green);
        sum += colour * (colour + 0.3 * Math.abs(green));
      }
    }
    return sum;
  }

  private static float bend(Plane plane, int x, int y) {
    return plane.get(x - STEP, y)
        + plane.get(x + STEP, y)
        + plane.get(x, y - STEP)
        + plane.get(x, y + STEP)
        - 4 * plane.get(x, y);
  }

  private static double change(Preview preview, Region place, Amounts amounts) {
    Rgb before = planes(preview.before(place, FLAT, Workers.ONE));
    Rgb after = planes(preview.after(place, amounts, FLAT, Workers.ONE));
    double sum = 0;
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < before.red().size(); i++) {
        float change = after.plane(c).data()[i] - before.plane(c).data()[i];
        sum += change * change;
      }
    }
    return sum;
  }

  private static Rgb planes(Developed part) {
    return part.pixels().read(part.pixels().region(), Transfer.SRGB);
  }
}
