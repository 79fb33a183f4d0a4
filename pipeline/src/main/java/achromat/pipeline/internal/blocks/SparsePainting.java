package achromat.pipeline.internal.blocks;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.List;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import java.util.function.Supplier;
import achromat.core.internal.Tiles;
import achromat.pipeline.internal.Tiling;
import achromat.core.Workers;

/**
 * A result that is computed only where it is needed, and is the source elsewhere.
 *
 * @param painters one for each thread; each returns planes that cover a tile
 */
public record SparsePainting(Pixels source, Cover cover, Tiling tiling, Supplier<Function<Region, Rgb>> painters) {
  /** Fills a picture of the source's size. */
  public void paint(Pixels target, Workers workers) {
    paint(source.region(), workers, tile -> Tiles.copy(source, target, tile), target::write);
  }

  /** New planes over one area. */
  public Rgb paint(Region area, Workers workers) {
    Rgb result = source.read(area, source.transfer());
    paint(
        Tiles.alignedAround(area, tiling.unit()),
        workers,
        tile -> {},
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

  private void paint(Region area, Workers workers, Consumer<Region> keep, BiConsumer<Rgb, Region> store) {
    workers.<Region>forEachWith(
        Tiles.covering(area, tiling.side(), tiling.unit()),
        () -> {
          Function<Region, Rgb> painter = painters.get();
          return tile -> {
            List<Region> parts = cover.within(tile, tiling.unit());
            if (!parts.contains(tile)) {
              keep.accept(tile);
            }
            for (Region part : parts) {
              store.accept(painter.apply(part), part);
            }
          };
        });
  }
}
