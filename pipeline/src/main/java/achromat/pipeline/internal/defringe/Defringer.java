package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Halves;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import java.util.List;

/** Takes the fringes of a {@link FringeMap} out of tiles. An instance serves one thread. */
public final class Defringer {
  /** The side of the squares that are skipped where the map is empty. */
  private static final int SQUARE = 96;

  /** A pixel whose least channel is above this is nearly blown, and has no colour to correct. */
  private static final float NEARLY_WHITE = 0.96f;

  private final FringeMap map;
  private final float amount;
  private final List<Plane> half = Planes.empty(FringeMap.PLANES);
  private final List<Plane> full = Planes.empty(FringeMap.PLANES);

  /** For an {@code amount} of the map's changes, from 0 to 1. */
  public Defringer(FringeMap map, double amount) {
    this.map = map;
    this.amount = (float) amount;
  }

  /** Changes an aligned, encoded picture in place. */
  public void apply(Rgb picture) {
    if (amount == 0) {
      return;
    }
    for (Region tile : Tiles.covering(picture.region(), SQUARE, 1)) {
      Region square = tile.intersect(picture.region());
      half.forEach(plane -> plane.cover(Halves.of(square).grow(1)));
      if (map.read(half)) {
        for (int p = 0; p < half.size(); p++) {
          Halves.enlarge(half.get(p), full.get(p).cover(square));
        }
        for (int y = square.y(); y < square.bottom(); y++) {
          changeRow(picture, picture.red().index(square.x(), y), (y - square.y()) * square.width());
        }
      }
    }
  }

  private void changeRow(Rgb picture, int to, int from) {
    float[] red = picture.red().data();
    float[] green = picture.green().data();
    float[] blue = picture.blue().data();
    float[] gate = full.get(0).data();
    float[] towardsRed = full.get(1).data();
    float[] towardsBlue = full.get(2).data();
    float[] greener = full.get(3).data();
    for (int i = from, at = to, end = from + full.get(0).width(); i < end; i++, at++) {
      float r = clipped(red[at]);
      float g = clipped(green[at]);
      float b = clipped(blue[at]);
      float least = r < g ? (r < b ? r : b) : (g < b ? g : b);
      float share = least > NEARLY_WHITE ? amount * (1 - least) / (1 - NEARLY_WHITE) : amount;
      red[at] += share * (clipped(r + greener[i] + towardsRed[i] - gate[i] * (r - g)) - r);
      green[at] += share * (clipped(g + greener[i]) - g);
      blue[at] += share * (clipped(b + greener[i] + towardsBlue[i] - gate[i] * (b - g)) - b);
    }
  }

  private static float clipped(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }
}
