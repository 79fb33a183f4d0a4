package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.BlockMap.BLOCK;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.fringenet.internal.Graph;
import java.util.List;

/**
 * What a fringe most likely lies on: the mean of the pixels nearby that have none, and are darker
 * than the light that threw it. An instance serves one thread.
 */
final class Backdrop {
  /** How many blocks away such pixels count. */
  private static final int REACH = 2;

  /** How far past a region the planes must reach. */
  static final int HALO = (REACH + 2) * BLOCK;

  /** A pixel's green over the brightest in and beside its block. */
  private static final Ramp DARKER = new Ramp(0.7, 0.5);

  /** The mean square change of encoded colour around a pixel, down to no fringe. */
  private static final Ramp UNCHANGED = new Ramp(0.004, 0.0002);

  /** The weight of pixels that makes the backdrop half sure. */
  private static final double DOUBT = 0.5;

  /** From 0 to 1: how much there was to go by. */
  final BlockMap sureness = new BlockMap();

  /** Green, and red and blue less green. */
  final List<BlockMap> means = List.of(new BlockMap(), new BlockMap(), new BlockMap());

  private final BlockMap brightest = new BlockMap();
  private final BlockMap counts = new BlockMap();
  private final BlockMap sums = new BlockMap();
  private final Plane weights = new Plane();
  private final Plane weighted = new Plane();

  /**
   * Measures over a region of whole blocks.
   *
   * @param values green, and red and blue less green
   * @param change the mean square of the network's changes around each pixel
   */
  void measure(List<Plane> values, Plane change, Region region) {
    Region blocks = Graph.coarser(region, BLOCK).grow(1);
    Region wide = blocks.grow(REACH);
    Plane green = values.get(0);
    brightest.fillWithLargest(wide.grow(1), 1, green, 0, green);
    weights.cover(region.grow((REACH + 1) * BLOCK));
    for (int row = wide.y(); row < wide.bottom(); row++) {
      for (int column = wide.x(); column < wide.right(); column++) {
        weigh(green, change, column, row);
      }
    }
    counts.fillWithSum(wide, weights);
    sureness.fill(blocks, (x, y) -> pooled(counts, x, y) / (pooled(counts, x, y) + DOUBT));
    for (int k = 0; k < values.size(); k++) {
      sums.fillWithSum(
          wide, Planes.product(weights, values.get(k), weighted.cover(weights.region())));
      means.get(k).fill(blocks, (x, y) -> pooled(sums, x, y) / (pooled(counts, x, y) + 1e-6));
    }
  }

  private void weigh(Plane green, Plane change, int column, int row) {
    float light = brightest.largestAround(column, row, 1) + 1e-3f;
    for (int y = row * BLOCK; y < (row + 1) * BLOCK; y++) {
      for (int x = column * BLOCK; x < (column + 1) * BLOCK; x++) {
        weights.set(
            x, y, (float) (DARKER.at(green.get(x, y) / light) * UNCHANGED.at(change.get(x, y))));
      }
    }
  }

  private static double pooled(BlockMap sums, int column, int row) {
    double sum = 0;
    for (int dy = -REACH; dy <= REACH; dy++) {
      for (int dx = -REACH; dx <= REACH; dx++) {
        double nearness = 1.0 / (1 + dx * dx + dy * dy);
        sum += nearness * nearness * sums.get(column + dx, row + dy);
      }
    }
    return sum;
  }
}
