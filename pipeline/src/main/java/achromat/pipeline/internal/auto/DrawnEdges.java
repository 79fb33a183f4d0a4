package achromat.pipeline.internal.auto;

import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Blocks;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Ramp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tells drawn edges from photographed ones. In text and graphics the same three pixels lie across
 * an edge again and again, exactly. A sensor's noise does not allow that on a steep slope.
 */
final class DrawnEdges {
  private static final int BLOCK = 32;
  private static final int BLOCKS = 80;

  /** The least encoded step from one neighbour to the other that counts as steep. */
  private static final float STEEP = 0.15f;

  /** The share of a block's steep places that recur, from chance to drawn. */
  private static final Ramp RECURRING = new Ramp(0.25, 0.6);

  private DrawnEdges() {}

  /** From 0 to 1: the share of the picture's detailed blocks whose edges are drawn. */
  static double share(Pixels picture) {
    List<Blocks.Block> blocks = Blocks.pick(LinearChannels.of(picture), BLOCK, BLOCKS);
    Rgb planes = new Rgb(Transfer.SRGB);
    List<long[]> places = new ArrayList<>();
    for (Blocks.Block block : blocks) {
      places.add(steepPlaces(picture.read(planes.cover(block.region()))));
    }
    long[] all = places.stream().flatMapToLong(Arrays::stream).sorted().toArray();
    double drawn = 0;
    double total = 1;
    for (int b = 0; b < blocks.size(); b++) {
      int recurring = 0;
      for (long place : places.get(b)) {
        int at = Arrays.binarySearch(all, place);
        boolean again =
            (at > 0 && all[at - 1] == place) || (at + 1 < all.length && all[at + 1] == place);
        recurring += again ? 1 : 0;
      }
      drawn += blocks.get(b).weight() * RECURRING.at(recurring / (places.get(b).length + 2.0));
      total += blocks.get(b).weight();
    }
    return drawn / total;
  }

  /** A hash of the three pixels across each steep place. */
  private static long[] steepPlaces(Rgb block) {
    float[] green = block.green().data();
    long[] places = new long[BLOCK * BLOCK];
    int count = 0;
    for (int y = 1; y < BLOCK - 1; y++) {
      for (int i = y * BLOCK + 1; i < (y + 1) * BLOCK - 1; i++) {
        float across = Math.abs(green[i + 1] - green[i - 1]);
        float down = Math.abs(green[i + BLOCK] - green[i - BLOCK]);
        if (Math.max(across, down) > STEEP) {
          places[count++] = hash(block, i, across > down ? 1 : BLOCK);
        }
      }
    }
    return Arrays.copyOf(places, count);
  }

  private static long hash(Rgb block, int at, int step) {
    long hash = 0;
    for (int k = 0; k < 9; k++) {
      float value = block.plane(k / 3).data()[at + (k % 3 - 1) * step];
      hash = (hash + Float.floatToIntBits(value)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return hash;
  }
}
