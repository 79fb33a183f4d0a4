package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Halves;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import java.util.List;

/** Takes the fringes of a {@link FringeMap} out of tiles. An instance serves one thread. */
public final class Defringer {
  /** The side of the squares that are skipped where the map is empty. */
  private static final int SQUARE = 96;

  /** A pixel's least channel. Near white it is nearly blown, and has no colour to correct. */
  private static final Ramp NOT_WHITE = new Ramp(1, 0.96);

  private final FringeMap map;
  private final float amount;
  private final List<Plane> half = Planes.empty(FringeMap.PLANES);
  private final List<Plane> full = Planes.empty(FringeMap.PLANES);
  private final Plane share = new Plane();
  private final Plane channel = new Plane();
  private final Plane zeros = new Plane();

  /** For an {@code amount} of the map's changes, from 0 to 1. */
  public Defringer(FringeMap map, double amount) {
    this.map = map;
    this.amount = (float) amount;
  }

  /** Changes an aligned, encoded picture in place. Its planes share one region. */
  public void apply(Rgb picture) {
    if (amount == 0) {
      return;
    }
    // Sides that whole vectors fill.
    for (Region tile : Tiles.covering(picture.region(), SQUARE, FringeMap.CELL)) {
      Region square = tile.intersect(picture.region());
      half.forEach(plane -> plane.cover(Halves.of(square).grow(1)));
      if (map.read(half)) {
        for (int p = 1; p < 3; p++) {
          half.get(p).mix(1, half.get(p), 1, half.get(3));
        }
        for (int p = 0; p < half.size(); p++) {
          Halves.enlarge(half.get(p), full.get(p).cover(square));
        }
        change(picture, square);
      }
    }
  }

  private void change(Rgb picture, Region square) {
    share.cover(square).copyFrom(picture.green());
    for (int c = 0; c < 3; c += 2) {
      Planes.clamp(share, zeros.cover(square), channel.cover(square).copyFrom(picture.plane(c)));
    }
    Planes.scale(Planes.ramp(share, NOT_WHITE), amount);
    // Green guides the other two, so it goes last.
    draw(picture.red(), picture.green(), full.get(1));
    draw(picture.blue(), picture.green(), full.get(2));
    draw(picture.green(), picture.green(), full.get(3));
  }

  private void draw(Plane values, Plane green, Plane adds) {
    Region square = share.region();
    for (int y = square.y(); y < square.bottom(); y++) {
      KernelProvider.best()
          .draw(
              values.data(),
              green.data(),
              values.index(square.x(), y),
              full.get(0).data(),
              adds.data(),
              share.data(),
              share.index(square.x(), y),
              square.width());
    }
  }
}
