package achromat.pipeline.internal.auto;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.pipeline.LensEstimate;
import java.util.function.Function;

/** A tile's way through the stages that need no network. It serves one thread. */
final class FilterPainter implements Function<Region, Rgb> {
  private final AlignedTiles tiles;

  FilterPainter(Pixels source, LensEstimate lens, float sharpen, boolean chang) {
    tiles = new AlignedTiles(source, lens);
  }

  @Override
  public Rgb apply(Region tile) {
    return tiles.read(tile, 0);
  }
}
