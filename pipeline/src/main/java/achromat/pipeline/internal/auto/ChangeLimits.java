package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Kernels;
import achromat.fringenet.internal.Graph;

/**
 * Rules some faults out whatever a network has learned. A pixel changes by no more than the picture
 * varies around it, so flat stays flat. Its colour changes by little more than there is colour
 * around it, so grey stays grey. An instance serves one thread.
 */
final class ChangeLimits {
  /** Limits hold for blocks of this side, which are fixed to the frame. */
  static final int BLOCK = 8;

  /** How far past a tile the picture must reach: "around" is a block and its neighbours. */
  static final int HALO = BLOCK;

  private static final float COLOUR_FREEDOM = 1.5f;

  private final Plane difference = new Plane();
  private final Plane least = new Plane();
  private final Plane most = new Plane();
  private final Plane range = new Plane();
  private final Plane colour = new Plane();
  private final Plane row = new Plane();
  private final Plane lows = new Plane();
  private final Plane highs = new Plane();

  /** Measures around {@code tile}, and says whether anything in it may change. */
  boolean measure(Rgb picture, Region tile) {
    Region blocks = Graph.coarser(tile, BLOCK);
    range.cover(blocks).fill(0);
    colour.cover(blocks).fill(0);
    boolean varies = false;
    for (int c = 0; c < 3; c++) {
      extremes(picture, c, blocks.grow(1));
      for (int y = blocks.y(); y < blocks.bottom(); y++) {
        for (int x = blocks.x(); x < blocks.right(); x++) {
          float low = around(least, x, y, -1);
          float high = around(most, x, y, 1);
          range.set(x, y, Math.max(range.get(x, y), high - low));
          varies |= high > low;
          if (c != 1) {
            colour.set(x, y, Math.max(colour.get(x, y), COLOUR_FREEDOM * Math.max(high, -low)));
          }
        }
      }
    }
    for (int i = 0; i < colour.size(); i++) {
      colour.data()[i] = Math.min(colour.data()[i], range.data()[i]);
    }
    return varies;
  }

  /** Each block's extremes of green, or of another channel less green. */
  private void extremes(Rgb picture, int channel, Region blocks) {
    least.cover(blocks);
    most.cover(blocks);
    for (int y = blocks.y(); y < blocks.bottom(); y++) {
      Region band = new Region(blocks.x() * BLOCK, y * BLOCK, blocks.width() * BLOCK, BLOCK);
      difference.cover(band).mix(1, picture.plane(channel), channel == 1 ? 0 : -1, picture.green());
      Region line = Region.of(band.width(), 1);
      float[] low = lows.cover(line).data();
      float[] high = highs.cover(line).data();
      Kernels.best().extremes(difference.data(), band.width(), BLOCK, low, high);
      for (int b = 0, i = 0; b < blocks.width(); b++) {
        float lowest = low[i];
        float highest = high[i];
        for (int end = i + BLOCK; i < end; i++) {
          lowest = Math.min(lowest, low[i]);
          highest = Math.max(highest, high[i]);
        }
        least.set(blocks.x() + b, y, lowest);
        most.set(blocks.x() + b, y, highest);
      }
    }
  }

  /** The largest of the 3x3 values for a sign of 1, and the least for -1. */
  private static float around(Plane plane, int x, int y, float sign) {
    float[] data = plane.data();
    float best = Float.NEGATIVE_INFINITY;
    for (int k = 0, i = plane.index(x, y - 1); k < 3; k++, i += plane.width()) {
      best =
          Math.max(
              Math.max(best, sign * data[i - 1]), Math.max(sign * data[i], sign * data[i + 1]));
    }
    return sign * best;
  }

  /** Scales and limits a change to all channels, in place. */
  Plane brightness(Plane change, float scale) {
    return limit(change, scale, range);
  }

  /** Scales and limits a change to red or blue alone, in place. */
  Plane colour(Plane change, float scale) {
    return limit(change, scale, colour);
  }

  private Plane limit(Plane change, float scale, Plane limits) {
    Region tile = change.region();
    float[] bounds = row.cover(Region.of(tile.width(), 1)).data();
    for (int y = 0; y < tile.height(); y++) {
      for (int i = 0; i < tile.width() && y % BLOCK == 0; i++) {
        bounds[i] = limits.data()[y / BLOCK * limits.width() + i / BLOCK];
      }
      Kernels.best().limit(change.data(), y * tile.width(), scale, bounds, tile.width());
    }
    return change;
  }
}
