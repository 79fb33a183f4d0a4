package achromat.pipeline.internal.blocks;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Covers the places that need work with tiles. Each tile costs its halo too, so a flat stretch is
 * left out only where that saves more than cutting costs.
 */
public final class Cover {
  private final int block;
  private final int halo;

  /** For each corner of the blocks, how many above and left of it are wanted. */
  private final int[] counts;

  private final Region grid;

  /**
   * @param wanted above 0 for each block that needs work
   * @param block a block's side in pixels
   * @param halo about how far past a tile its work reaches, in pixels
   */
  public Cover(Plane wanted, int block, int halo) {
    this.block = block;
    this.halo = halo;
    grid = wanted.region();
    int row = grid.width() + 1;
    counts = new int[row * (grid.height() + 1)];
    for (int y = 0; y < grid.height(); y++) {
      countRow(wanted.data(), y * grid.width(), (y + 1) * row + 1);
    }
  }

  private void countRow(float[] wanted, int from, int to) {
    int width = grid.width();
    for (int x = 0, sum = 0; x < width; x++) {
      sum += wanted[from + x] > 0 ? 1 : 0;
      counts[to + x] = counts[to + x - width - 1] + sum;
    }
  }

  /** Whether any block in a region of pixels is wanted. */
  public boolean wants(Region area) {
    int left = Math.max(grid.x(), Math.floorDiv(area.x(), block));
    int top = Math.max(grid.y(), Math.floorDiv(area.y(), block));
    int columns = Math.min(grid.right(), Tiles.ceilDiv(area.right(), block)) - left;
    int rows = Math.min(grid.bottom(), Tiles.ceilDiv(area.bottom(), block)) - top;
    if (columns <= 0 || rows <= 0) {
      return false;
    }
    int row = grid.width() + 1;
    int above = (top - grid.y()) * row + left - grid.x();
    int below = above + rows * row;
    return counts[below + columns] - counts[below] > counts[above + columns] - counts[above];
  }

  /**
   * Parts of some tiles that hold all their wanted blocks. Corners and sides are multiples of
   * {@code unit}. The largest come first, so that threads size their planes once, and end together.
   */
  public List<Region> within(List<Region> tiles, int unit) {
    List<Region> parts = new ArrayList<>();
    tiles.forEach(tile -> parts.addAll(within(tile, unit)));
    parts.sort(Comparator.comparingLong(part -> -cost(List.of(part))));
    return parts;
  }

  private List<Region> within(Region tile, int unit) {
    if (!wants(tile)) {
      return List.of();
    }
    Region tight = trimmed(tile, unit);
    boolean wide = tight.width() >= tight.height();
    int half = (wide ? tight.width() : tight.height()) / 2 / unit * unit;
    if (half < 2 * halo) {
      return List.of(tight);
    }
    List<Region> parts = new ArrayList<>();
    if (wide) {
      parts.addAll(within(new Region(tight.x(), tight.y(), half, tight.height()), unit));
      parts.addAll(
          within(
              new Region(tight.x() + half, tight.y(), tight.width() - half, tight.height()), unit));
    } else {
      parts.addAll(within(new Region(tight.x(), tight.y(), tight.width(), half), unit));
      parts.addAll(
          within(
              new Region(tight.x(), tight.y() + half, tight.width(), tight.height() - half), unit));
    }
    return cost(parts) < cost(List.of(tight)) ? parts : List.of(tight);
  }

  private long cost(List<Region> tiles) {
    long cost = 0;
    for (Region tile : tiles) {
      cost += (tile.width() + 2L * halo) * (tile.height() + 2L * halo);
    }
    return cost;
  }

  private Region trimmed(Region tile, int unit) {
    int left = tile.x();
    int right = tile.right();
    int top = tile.y();
    int bottom = tile.bottom();
    while (!wants(new Region(left, top, unit, bottom - top))) {
      left += unit;
    }
    while (!wants(new Region(right - unit, top, unit, bottom - top))) {
      right -= unit;
    }
    while (!wants(new Region(left, top, right - left, unit))) {
      top += unit;
    }
    while (!wants(new Region(left, bottom - unit, right - left, unit))) {
      bottom -= unit;
    }
    return new Region(left, top, right - left, bottom - top);
  }
}
