package achromat.pipeline.internal;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Computes a picture as tiles that do not overlap.
 *
 * @param side the longest side of a tile, in pixels
 * @param unit what its corner and sides are multiples of
 */
public record Tiling(int side, int unit) {
  /** For filters with a small halo, whose planes then stay in the second-level cache. */
  public static final Tiling DEFAULT = new Tiling(192, 1);

  /** Fills {@code target}. Each thread gets a painter, which returns planes that cover a tile. */
  public void paint(Pixels target, Workers workers, Supplier<Function<Region, Rgb>> painters) {
    workers.<Region>forEachWith(
        Tiles.covering(target.region(), side, unit),
        () -> {
          Function<Region, Rgb> painter = painters.get();
          return tile -> target.write(painter.apply(tile), tile);
        });
  }
}
