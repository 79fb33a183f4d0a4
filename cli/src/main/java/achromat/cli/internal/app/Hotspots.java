package achromat.cli.internal.app;

import achromat.core.Pixels;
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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds where a picture changes most, without correcting all of it. A quick map of the whole frame
 * points to colourful edges. Each zone puts up its most colourful one, and only those are corrected
 * and compared.
 */
final class Hotspots {
  private static final int ZONES = 5;
  private static final int SIDE = 96;

  /** How many squares a zone tries along each axis, at most. */
  private static final int TRIES = 5;

  private static final int MOST = 8;
  private static final WriteOptions FLAT = WriteOptions.of(Format.PNG);

  private record Spot(Region place, double score) {}

  private Hotspots() {}

  /**
   * The most changed first; at least one. {@code whole} is the original as it is stored, or a
   * smaller copy.
   */
  static List<Region> of(Preview preview, Pixels whole, Amounts amounts, Workers workers) {
    Region frame = preview.frame();
    EdgeColour map = new EdgeColour(frame, whole, preview.original().shot().orientation());
    int zone = Math.max(3 * SIDE, Tiles.ceilDiv(Math.max(frame.width(), frame.height()), ZONES));
    List<Spot> spots =
        workers.map(
            Tiles.covering(frame, zone, 1),
            () ->
                area -> {
                  Region place = mostColourful(preview, map, area.intersect(frame));
                  return new Spot(place, change(preview, place, amounts));
                });
    List<Region> places = new ArrayList<>();
    for (Spot spot : spots.stream().sorted(Comparator.comparingDouble(s -> -s.score())).toList()) {
      // Two zones may put up the same edge on their border.
      if (places.size() < MOST && places.stream().noneMatch(at -> overlap(at, spot.place()))) {
        places.add(spot.place());
      }
    }
    return places;
  }

  private static boolean overlap(Region a, Region b) {
    Region shared = a.intersect(b);
    return shared.width() > 0 && shared.height() > 0;
  }

  private static Region mostColourful(Preview preview, EdgeColour map, Region zone) {
    Spot best = new Spot(zone, -1);
    for (Region cell :
        Tiles.covering(
            zone, Math.max(SIDE, Tiles.ceilDiv(Math.max(zone.width(), zone.height()), TRIES)), 1)) {
      Region place = around(map.peak(cell.intersect(zone)), preview.frame());
      double score = EdgeColour.of(planes(preview.before(place, FLAT, Workers.ONE)));
      best = score > best.score() ? new Spot(place, score) : best;
    }
    return best.place();
  }

  /** The square around a pixel, moved into the frame. */
  private static Region around(Region pixel, Region frame) {
    int x = Math.max(0, Math.min(frame.width() - SIDE, pixel.x() - SIDE / 2));
    int y = Math.max(0, Math.min(frame.height() - SIDE, pixel.y() - SIDE / 2));
    return new Region(x, y, SIDE, SIDE).intersect(frame);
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
