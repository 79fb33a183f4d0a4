package achromat.cli.internal.report;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the places where a picture changed most. */
final class Changes {
  private static final int CELL = 64;
  private static final int ROW_STEP = 3;

  private Changes() {}

  /** At most {@code count} squares that lie apart, the most changed first; at least one. */
  static List<Region> largest(Pixels before, Pixels after, int count, int side) {
    int columns = Tiles.ceilDiv(before.width(), CELL);
    double[] change = cells(before, after, columns);
    int width = Math.min(side, before.width());
    int height = Math.min(side, before.height());
    int apart = Math.max(0, Math.max(before.width(), before.height()) / 6 - side);
    List<Integer> order =
        IntStream.range(0, change.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> -change[cell]))
            .toList();
    List<Region> places = new ArrayList<>();
    for (int cell : order) {
      if (places.size() == count || (change[cell] == 0 && !places.isEmpty())) {
        break;
      }
      Region place =
          new Region(
              start(cell % columns, width, before.width()),
              start(cell / columns, height, before.height()),
              width,
              height);
      if (places.stream().noneMatch(other -> overlap(other.grow(apart), place))) {
        places.add(place);
      }
    }
    return places;
  }

  private static int start(int cell, int side, int length) {
    return Math.max(0, Math.min(length - side, cell * CELL + (CELL - side) / 2));
  }

  private static boolean overlap(Region a, Region b) {
    Region shared = a.intersect(b);
    return shared.width() > 0 && shared.height() > 0;
  }

  /** The sum of squared differences in each cell. */
  private static double[] cells(Pixels before, Pixels after, int columns) {
    double[] change = new double[columns * Tiles.ceilDiv(before.height(), CELL)];
    Rgb old = new Rgb(Transfer.SRGB);
    Rgb now = new Rgb(Transfer.SRGB);
    for (int y = 0; y < before.height(); y += ROW_STEP) {
      Region row = new Region(0, y, before.width(), 1);
      before.read(old.cover(row));
      after.read(now.cover(row));
      for (int c = 0; c < 3; c++) {
        float[] from = old.plane(c).data();
        float[] to = now.plane(c).data();
        for (int x = 0; x < row.width(); x++) {
          change[y / CELL * columns + x / CELL] += (to[x] - from[x]) * (to[x] - from[x]);
        }
      }
    }
    return change;
  }
}
