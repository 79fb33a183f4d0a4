package achromat.pipeline.internal.blocks;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.pipeline.internal.Tiling;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A result that is computed only where it is needed, and is the source elsewhere.
 *
 * @param painters one for each thread; each returns planes that cover a tile
 */
public record SparsePainting(
    Pixels source, Cover cover, Tiling tiling, Supplier<Function<Region, Rgb>> painters) {
  /** Fills a picture of the source's size. */
  public void paint(Pixels target, Workers workers) {
    List<Region> tiles = Tiles.covering(source.region(), tiling.side(), tiling.unit());
    List<Region> parts = cover.within(tiles, tiling.unit());
    workers.forEach(
        tiles.stream().filter(Predicate.not(Set.copyOf(parts)::contains)).toList(),
        tile -> Tiles.copy(source, target, tile));
    paint(parts, workers, target::write);
  }

  /**
   * Paints over the source, and says whether that changed any sample.
   *
   * @param reach how far past a tile a painter may read, in pixels
   */
  public boolean paintInPlace(int reach, Workers workers) {
    List<Region> tiles = Tiles.covering(source.region(), tiling.side(), tiling.unit());
    Overwriting target =
        new Overwriting(source, cover.within(tiles, tiling.unit()), reach, workers.threads());
    paint(target.order(), workers, target::accept);
    return target.changed();
  }

  /** New planes over one area. */
  public Rgb paint(Region area, Workers workers) {
    Rgb result = source.read(area, source.transfer());
    Region aligned = Tiles.alignedAround(area, tiling.unit());
    paint(
        cover.within(Tiles.covering(aligned, tiling.side(), tiling.unit()), tiling.unit()),
        workers,
        (painted, part) -> {
          Region shown = part.intersect(area);
          if (shown.width() > 0 && shown.height() > 0) {
            Rgb planes = painted.crop(shown).in(source.transfer());
            for (int c = 0; c < 3; c++) {
              Tiles.paste(planes.plane(c), result.plane(c));
            }
          }
        });
    return result;
  }

  private void paint(List<Region> parts, Workers workers, BiConsumer<Rgb, Region> store) {
    workers.<Region>forEachWith(
        parts,
        () -> {
          Function<Region, Rgb> painter = painters.get();
          return part -> store.accept(painter.apply(part), part);
        });
  }
}
