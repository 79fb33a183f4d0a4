package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.BlockMap.BLOCK;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Ramp;
import achromat.fringenet.internal.Graph;

/**
 * How violet the things in a scene are themselves: as violet as the largest patch nearby that the
 * network leaves alone. A purple van so keeps its colour between its highlights too, where nothing
 * tells it from glow. An instance serves one thread.
 */
public final class OwnViolet {
  /** How many blocks away a violet thing counts. */
  private static final int REACH = 3;

  /** How far past a region the planes must reach. */
  static final int HALO = (REACH + 1) * BLOCK;

  /** The share of a place's violet that the network takes, down to leaving it alone. */
  private static final Ramp LEFT_ALONE = new Ramp(0.25, 0.08);

  /** So much violet may be the faint end of a fringe. */
  private static final double TRACE = 0.03;

  private final BlockMap kept = new BlockMap();
  private final BlockMap own = new BlockMap();

  /**
   * How far blue stands above green, unless it is a sky's cyan blue; from red and blue less green.
   */
  public static float of(float red, float blue) {
    float violet = blue < 3 * red + 1.5f * blue ? blue : 3 * red + 1.5f * blue;
    return violet > 0 ? violet : 0;
  }

  /**
   * Over a region of whole blocks. It is good until the next call.
   *
   * @param left the violet that the network leaves around each pixel
   * @param taken the share of it that the network takes, over the same region
   */
  BlockMap measure(Plane left, Plane taken, Region region) {
    Region blocks = Graph.coarser(region, BLOCK).grow(1);
    kept.fill(blocks.grow(REACH), (x, y) -> keptIn(left, taken, left.index(x * BLOCK, y * BLOCK)));
    return own.fill(
        blocks,
        (x, y) -> {
          double near = (kept.largestAround(x, y, REACH) + kept.largestAround(x, y, REACH - 1)) / 2;
          return Math.max(0, near - TRACE);
        });
  }

  /** The mean in a block. Every second pixel is enough for planes this smooth. */
  private static double keptIn(Plane left, Plane taken, int corner) {
    double sum = 0;
    for (int y = 0; y < BLOCK; y += 2) {
      for (int i = corner + y * left.width(), end = i + BLOCK; i < end; i += 2) {
        sum += left.data()[i] * LEFT_ALONE.at(taken.data()[i]);
      }
    }
    return sum * 4 / (BLOCK * BLOCK);
  }
}
