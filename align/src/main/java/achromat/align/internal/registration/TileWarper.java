package achromat.align.internal.registration;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Resampler;
import java.util.function.UnaryOperator;

/** Resamples one channel of a tile, reading as much halo as its shifts need. For one thread. */
final class TileWarper {
  private final Resampler resampler = new Resampler();
  private final Plane shiftX = new Plane();
  private final Plane shiftY = new Plane();
  private final Plane tileShiftY = new Plane();
  private final Plane source = new Plane();

  /** Fills {@code target} from the channel that {@code reader} puts into any plane it is given. */
  void apply(UnaryOperator<Plane> reader, Warp warp, Plane target) {
    Region tile = target.region();
    // The pass along x also covers the rows that the pass along y reads. Were their shifts
    // mirrored instead of sampled, tiles would show seams.
    int rows = 2 * Resampler.RADIUS;
    while (true) {
      Region tall = tile.grow(0, rows);
      warp.sample(shiftX.cover(tall), shiftY.cover(tall));
      int needed = Resampler.halo(tileShiftY.cover(tile).copyFrom(shiftY));
      if (needed <= rows) {
        Plane padded = reader.apply(source.cover(tall.grow(Resampler.halo(shiftX), 0)));
        resampler.apply(padded, shiftX, tileShiftY, target);
        return;
      }
      rows = needed;
    }
  }
}
