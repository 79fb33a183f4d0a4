package achromat.align.internal.registration.bayer;

import achromat.align.internal.registration.WarpModel;
import achromat.core.Mosaic;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Steps 2 and 3 of Petersson et al.: in each ring, the blocks with the strongest tangential edges.
 */
record BlockSelection(Mosaic mosaic, WarpModel model, BayerRadialOptions options) {
  /** Nearer the centre, as a part of the radius, shifts are too small to measure. */
  static final double INNER_RADIUS = 0.3;

  /** Clipping moves an edge by a different amount in each colour. */
  private static final float CLIPPED = 0.99f;

  private static final int BLOCKS_A_TILE = 32;

  private record Block(Region region, int ring, double score) {}

  /** The blocks to search for red (0) or blue (2). */
  List<Region> select(int channel, Workers workers) {
    int side = options.block();
    Region frame = model.frame();
    if (Math.min(frame.width(), frame.height()) < 3 * side) {
      return List.of();
    }
    // Whole blocks only, and none on the border, past which edges are mirrored.
    Region area = Region.of(frame.width() / side * side, frame.height() / side * side).grow(-side);
    List<Region> tiles = Tiles.covering(area, BLOCKS_A_TILE * side, side);
    List<List<Block>> found =
        workers.map(tiles, () -> tile -> strongest(score(tile.intersect(area), channel)));
    return strongest(found.stream().flatMap(List::stream).toList()).stream()
        .map(Block::region)
        .toList();
  }

  private List<Block> strongest(List<Block> blocks) {
    int[] taken = new int[options.rings()];
    List<Block> kept = new ArrayList<>();
    for (Block block : blocks.stream().sorted(Comparator.comparingDouble(b -> -b.score)).toList()) {
      if (taken[block.ring]++ < options.blocksPerRing()) {
        kept.add(block);
      }
    }
    return kept;
  }

  private List<Block> score(Region tile, int channel) {
    Plane sites = mosaic.samples().read(0, Transfer.LINEAR, new Plane(tile));
    Plane green = Instability.of(mosaic, 1, tile);
    Plane colour = Instability.of(mosaic, channel, tile);
    int side = options.block();
    List<Block> blocks = new ArrayList<>();
    for (int y = tile.y(); y < tile.bottom(); y += side) {
      for (int x = tile.x(); x < tile.right(); x += side) {
        Region block = new Region(x, y, side, side);
        double outX = x + (side - 1) / 2.0 - model.centreX();
        double outY = y + (side - 1) / 2.0 - model.centreY();
        double radius = Math.sqrt(outX * outX + outY * outY) / model.radius();
        if (radius >= INNER_RADIUS && !isClipped(sites.crop(block))) {
          double score =
              tangentialEdge(green.crop(block), outX, outY)
                  * tangentialEdge(colour.crop(block), outX, outY);
          int ring = (int) ((radius - INNER_RADIUS) / (1 - INNER_RADIUS) * options.rings());
          if (score > 0) {
            blocks.add(new Block(block, ring, score));
          }
        }
      }
    }
    return blocks;
  }

  private static boolean isClipped(Plane sites) {
    for (float value : sites.data()) {
      if (value >= CLIPPED) {
        return true;
      }
    }
    return false;
  }

  /**
   * The mean of a block's highest values, as many as it has rows, times the part of their spread
   * that lies across the outward direction: 1 for a tangential edge and 0 for a radial one.
   */
  private static double tangentialEdge(Plane block, double outX, double outY) {
    float[] values = block.data();
    int side = block.width();
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    float threshold = sorted[sorted.length - side];
    double count = 0;
    double sum = 0;
    double radial = 0;
    double tangential = 0;
    double radialSquares = 0;
    double tangentialSquares = 0;
    for (int y = 0, i = 0; y < side; y++) {
      for (int x = 0; x < side; x++, i++) {
        if (values[i] >= threshold) {
          double r = x * outX + y * outY;
          double t = y * outX - x * outY;
          count++;
          sum += values[i];
          radial += r;
          tangential += t;
          radialSquares += r * r;
          tangentialSquares += t * t;
        }
      }
    }
    double across = tangentialSquares - tangential * tangential / count;
    double along = radialSquares - radial * radial / count;
    return sum / count * across / (across + along);
  }
}
