package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Ramp;
import achromat.fringenet.internal.Graph;

/**
 * Where a fringe could be at all: near both a strong edge and a change of colour. The network's
 * changes are multiplied by this, so a tile that is skipped for having none leaves no seam. An
 * instance serves one thread.
 */
final class Suspects {
  /** How many blocks away an edge can throw a fringe. */
  private static final int REACH = 3;

  /** How far past a region the picture must reach. */
  static final int HALO = (REACH + 1) * BlockMap.BLOCK;

  /** The range of encoded brightness nearby. */
  private static final Ramp CONTRAST = new Ramp(0.1, 0.2);

  /** The range of red or blue less green nearby. */
  private static final Ramp COLOUR = new Ramp(0.025, 0.05);

  private final Range brightness = new Range();
  private final Range red = new Range();
  private final Range blue = new Range();
  private final BlockMap suspicion = new BlockMap();

  /** The extremes of a mix of two channels. */
  private static final class Range {
    private final BlockMap highs = new BlockMap();
    private final BlockMap lows = new BlockMap();

    void measure(Region blocks, float a, Plane first, float b, Plane second) {
      highs.fillWithLargest(blocks, a, first, b, second);
      lows.fillWithLargest(blocks, -a, first, -b, second);
    }

    float around(int column, int row) {
      return highs.largestAround(column, row, REACH) + lows.largestAround(column, row, REACH);
    }
  }

  /** From 0 to 1 over a region of whole blocks. It is good until the next call. */
  BlockMap judge(Rgb picture, Region region) {
    Region blocks = Graph.coarser(region, BlockMap.BLOCK).grow(1);
    brightness.measure(blocks.grow(REACH), 0.25f, picture.blue(), 0.75f, picture.green());
    red.measure(blocks.grow(REACH), 1, picture.red(), -1, picture.green());
    blue.measure(blocks.grow(REACH), 1, picture.blue(), -1, picture.green());
    return suspicion.fill(
        blocks,
        (x, y) ->
            CONTRAST.at(brightness.around(x, y))
                * COLOUR.at(Math.max(red.around(x, y), blue.around(x, y))));
  }
}
