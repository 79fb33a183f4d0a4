package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Halves;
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

  private static final Ramp CLIP = new Ramp(0, 1);

  private final FringeMap map;
  private final float amount;
  private final List<Plane> half = Planes.empty(FringeMap.PLANES);
  private final List<Plane> full = Planes.empty(FringeMap.PLANES);
  private final Rgb clipped = new Rgb(Transfer.SRGB);
  private final Plane share = new Plane();
  private final Plane change = new Plane();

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
        change(picture, square);
      }
    }
  }

  private void change(Rgb picture, Region square) {
    for (int c = 0; c < 3; c++) {
      Planes.ramp(clipped.plane(c).cover(square).copyFrom(picture.plane(c)), CLIP);
    }
    Plane green = clipped.green();
    // The ramp falls, so its largest value is that of the least channel.
    Planes.ramp(share.cover(square).copyFrom(green), NOT_WHITE);
    for (int c = 0; c < 3; c += 2) {
      Planes.raise(share, Planes.ramp(change.cover(square).copyFrom(clipped.plane(c)), NOT_WHITE));
    }
    Plane gate = full.get(0);
    Plane greener = full.get(3);
    for (int c = 0; c < 3; c++) {
      Plane channel = clipped.plane(c);
      if (c == 1) {
        change.mix(1, green, 1, greener);
      } else {
        Planes.product(change.mix(1, channel, -1, green), gate, change);
        change.mix(-1, change, 1, full.get(1 + c / 2));
        change.mix(1, change, 1, greener).mix(1, change, 1, channel);
      }
      Planes.product(Planes.ramp(change, CLIP).mix(1, change, -1, channel), share, change);
      Tiles.paste(change.mix(amount, change, 1, picture.plane(c)), picture.plane(c));
    }
  }
}
