package achromat.align.internal.registration;

import achromat.core.Mosaic;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;

/** A mosaic's red or blue sites as a picture of half the size, the first at (column, row). */
public record Lattice(Mosaic mosaic, int column, int row) {
  public static Lattice of(Mosaic mosaic, int channel) {
    int site = 0;
    while (mosaic.pattern().channel(site % 2, site / 2) != channel) {
      site++;
    }
    return new Lattice(mosaic, site % 2, site / 2);
  }

  /** Replaces this colour's sites in a tile whose corner and sides are even. */
  void warp(TileWarper warper, Warp warp, Plane sites) {
    Region tile = sites.region();
    Region half = new Region(tile.x() / 2, tile.y() / 2, tile.width() / 2, tile.height() / 2);
    Plane warped = new Plane(half);
    Warp halved =
        (x, y) -> {
          Shift shift = warp.at(2 * x + column, 2 * y + row);
          return new Shift(shift.x() / 2, shift.y() / 2);
        };
    warper.apply(this::read, halved, warped);
    for (int y = half.y(); y < half.bottom(); y++) {
      for (int x = half.x(); x < half.right(); x++) {
        sites.set(2 * x + column, 2 * y + row, warped.get(x, y));
      }
    }
  }

  private Plane read(Plane into) {
    Region half = into.region();
    Region full = new Region(2 * half.x(), 2 * half.y(), 2 * half.width(), 2 * half.height());
    Plane sites = mosaic.samples().read(0, Transfer.LINEAR, new Plane(full));
    return into.copyFrom(Plane.of(half, (x, y) -> sites.get(2 * x + column, 2 * y + row)));
  }
}
