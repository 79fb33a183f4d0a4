package achromat.formats.internal.raw;

import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import java.util.BitSet;
import java.util.Optional;

/**
 * Collects a sensor's samples, on a scale with black at 0 and white at 65535. Several threads may
 * put different sites at once.
 */
public final class Sites {
  /** No noise reaches further below black than this; a site that does is dead. */
  private static final int DEEPEST = 16384;

  /** How far away a dead site's neighbours are sought, in sites. */
  private static final int FURTHEST = 16;

  private final int width;
  private final int height;
  private final short[] above;
  private volatile short[] below = new short[0];
  private volatile int deepest;

  public Sites(int width, int height) {
    this.width = width;
    this.height = height;
    above = new short[width * height];
  }

  /** The sites of a mosaic of any depth, whose {@code raisedBlack} is a 16-bit value. */
  public static Sites lowered(Pixels raised, int raisedBlack) {
    int width = raised.width();
    Sites sites = new Sites(width, raised.height());
    float black = raisedBlack / 65535f;
    float scale = 65535 / (1 - black);
    Plane row = new Plane();
    for (int y = 0; y < raised.height(); y++) {
      float[] values =
          raised.read(0, Transfer.LINEAR, row.cover(new Region(0, y, width, 1))).data();
      for (int x = 0; x < width; x++) {
        sites.put(y * width + x, (values[x] - black) * scale);
      }
    }
    return sites;
  }

  /** Sets a site for the first time. Sites are counted row by row. */
  public void put(int site, float value) {
    if (!(value <= -0.5f)) {
      above[site] = (short) (value >= 65535 ? 65535 : (int) (value + 0.5f));
      return;
    }
    int depth = Math.min(DEEPEST, (int) (0.5f - value));
    if (depth > deepest) {
      deepen(depth);
    }
    below[site] = (short) depth;
  }

  private synchronized void deepen(int depth) {
    if (below.length == 0) {
      below = new short[above.length];
    }
    deepest = Math.max(deepest, depth);
  }

  /** Gives each dead site of a Bayer sensor the mean of the nearest live ones of its kind. */
  public void mend(BitSet dead) {
    for (int site = dead.nextSetBit(0); site >= 0; site = dead.nextSetBit(site + 1)) {
      for (int reach = 2; reach <= FURTHEST; reach *= 2) {
        if (mend(site, reach, dead)) {
          break;
        }
      }
    }
  }

  private boolean mend(int site, int reach, BitSet dead) {
    float sum = 0;
    int count = 0;
    for (int k = 0; k < 9; k++) {
      int x = site % width + (k % 3 - 1) * reach;
      int y = site / width + (k / 3 - 1) * reach;
      int other = y * width + x;
      if (x >= 0 && y >= 0 && x < width && y < height && !dead.get(other)) {
        sum += (above[other] & 0xffff) - (below.length == 0 ? 0 : below[other]);
        count++;
      }
    }
    if (count > 0) {
      above[site] = 0;
      if (below.length > 0) {
        below[site] = 0;
      }
      put(site, sum / count);
    }
    return count > 0;
  }

  public Mosaic mosaic(Bayer pattern) {
    return new Mosaic(Pixels.wrap(width, height, 1, above, Transfer.LINEAR), pattern);
  }

  public BelowBlack belowBlack() {
    return deepest == 0
        ? BelowBlack.NONE
        : new BelowBlack(
            Optional.of(Pixels.wrap(width, height, 1, below, Transfer.LINEAR)), deepest);
  }
}
