package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Kernels;
import achromat.fringenet.internal.Graph;
import java.util.Arrays;
import java.util.List;

/**
 * Rules some faults out whatever a network has learned.
 *
 * <p>A pixel may not leave the range of the values around it, so flat stays flat and an edge grows
 * no ring. Only a narrow ridge or trough may, since blur has taken from its height. And colour may
 * change by little more than there is colour around, so grey stays grey.
 *
 * <p>An instance serves one thread.
 */
final class ChangeLimits {
  /** "Around" is a block of this side, fixed to the frame, and its neighbours. */
  static final int BLOCK = 8;

  /** What is narrower than twice this is a ridge or a trough. */
  private static final int NARROW = 4;

  /** How far past a tile the picture must reach. */
  static final int HALO = Math.max(BLOCK, 2 * NARROW);

  /** By what multiple of its height a ridge may grow. */
  private static final float RIDGE_FREEDOM = 2;

  /** By what share of the range any pixel may leave it. */
  private static final float RANGE_FREEDOM = 0.008f;

  private static final float COLOUR_FREEDOM = 1.5f;

  private final float glow;
  private final List<Plane> floors = NetPlanes.planes(3);
  private final List<Plane> ceilings = NetPlanes.planes(3);
  private final Plane mostColour = new Plane();
  private final Plane leastColour = new Plane();
  private final Plane low = new Plane();
  private final Plane high = new Plane();
  private final Plane first = new Plane();
  private final Plane second = new Plane();
  private final Plane troughs = new Plane();
  private final Plane ridges = new Plane();
  private final Plane lowRow = new Plane();
  private final Plane highRow = new Plane();

  /**
   * With a {@code glow} of 1, red and blue may fall as far as green: glow is wider than "around".
   */
  ChangeLimits(float glow) {
    this.glow = glow;
  }

  /** Measures around {@code tile}, and says whether anything in it may change. */
  boolean measure(Rgb picture, Region tile) {
    Region blocks = Graph.coarser(tile, BLOCK);
    Region wide = tile.grow(BLOCK);
    mostColour.cover(blocks).fill(0);
    for (int c = 0; c < 3; c += 2) {
      Plane colour = troughs.cover(wide).mix(1, picture.plane(c), -1, picture.green());
      float[] least = around(colour, blocks, false, low).data();
      float[] most = around(colour, blocks, true, high).data();
      for (int i = 0; i < mostColour.size(); i++) {
        mostColour.data()[i] =
            Math.max(mostColour.data()[i], COLOUR_FREEDOM * Math.max(most[i], -least[i]));
      }
    }
    leastColour.cover(blocks).mix(-1, mostColour, 0, mostColour);
    boolean varies = false;
    for (int c : new int[] {1, 0, 2}) {
      float[] floor = around(picture.plane(c), blocks, false, floors.get(c)).data();
      float[] ceiling = around(picture.plane(c), blocks, true, ceilings.get(c)).data();
      for (int i = 0; i < mostColour.size(); i++) {
        float range = ceiling[i] - floor[i];
        float aboveGreen = Math.max(0, floor[i] - floors.get(1).data()[i]);
        floor[i] -= RANGE_FREEDOM * range + glow * Math.min(2 * range, aboveGreen);
        ceiling[i] += RANGE_FREEDOM * range;
        varies |= range > 0;
      }
    }
    return varies;
  }

  /** For each block, the largest or least value in it and its neighbours. */
  private Plane around(Plane source, Region blocks, boolean largest, Plane into) {
    Region wide = blocks.grow(1);
    int width = wide.width() * BLOCK;
    float[] columns = lowRow.cover(Region.of(width, 1)).data();
    float[] runs = highRow.cover(Region.of(width, 1)).data();
    first.cover(wide);
    for (int y = wide.y(); y < wide.bottom(); y++) {
      Kernels.best()
          .extreme(
              source.data(),
              source.index(wide.x() * BLOCK, y * BLOCK),
              source.width(),
              BLOCK,
              largest,
              columns,
              0,
              width);
      Kernels.best().extreme(columns, 0, 1, BLOCK, largest, runs, 0, width - BLOCK + 1);
      for (int b = 0; b < wide.width(); b++) {
        first.set(wide.x() + b, y, runs[b * BLOCK]);
      }
    }
    return spread(first, 1, largest, into.cover(blocks));
  }

  /** Fills {@code target} with the largest or least value within {@code radius} along both axes. */
  private Plane spread(Plane source, int radius, boolean largest, Plane target) {
    pass(source, radius, 0, largest, second.cover(target.region().grow(0, radius)));
    pass(second, 0, radius, largest, target);
    return target;
  }

  private static void pass(Plane source, int across, int down, boolean largest, Plane target) {
    Region region = target.region();
    int step = down == 0 ? 1 : source.width();
    for (int y = region.y(); y < region.bottom(); y++) {
      Kernels.best()
          .extreme(
              source.data(),
              source.index(region.x() - across, y - down),
              step,
              2 * (across + down) + 1,
              largest,
              target.data(),
              target.index(region.x(), y),
              region.width());
    }
  }

  /** Limits a change to one channel, in place. */
  Plane channel(int channel, Plane picture, Plane change) {
    Region tile = change.region();
    // A morphological closing fills troughs, and an opening cuts ridges off.
    spread(
        spread(picture, NARROW, true, first.cover(tile.grow(NARROW))),
        NARROW,
        false,
        troughs.cover(tile));
    spread(spread(picture, NARROW, false, first), NARROW, true, ridges.cover(tile));
    troughs.mix(-RIDGE_FREEDOM, troughs, RIDGE_FREEDOM - 1, picture);
    ridges.mix(-RIDGE_FREEDOM, ridges, RIDGE_FREEDOM - 1, picture);
    Kernels kernels = Kernels.best();
    for (int y = 0; y < tile.height(); y++) {
      expand(floors.get(channel), ceilings.get(channel), y);
      int at = y * tile.width();
      kernels.mix(1, troughs.data(), at, 1, lowRow.data(), 0, troughs.data(), at, tile.width());
      kernels.mix(1, ridges.data(), at, 1, highRow.data(), 0, ridges.data(), at, tile.width());
      kernels.clamp(change.data(), at, troughs.data(), ridges.data(), at, tile.width());
    }
    return change;
  }

  /** Limits a change to red or blue less the change to green, in place. */
  Plane colour(Plane change) {
    for (int y = 0; y < change.height(); y++) {
      expand(leastColour, mostColour, y);
      Kernels.best()
          .clamp(
              change.data(), y * change.width(), lowRow.data(), highRow.data(), 0, change.width());
    }
    return change;
  }

  /** At each block's first row, spreads two planes of blocks over a row of pixels. */
  private void expand(Plane least, Plane most, int y) {
    for (int b = 0, at = y / BLOCK * least.width(); b < least.width() && y % BLOCK == 0; b++) {
      Arrays.fill(lowRow.data(), b * BLOCK, (b + 1) * BLOCK, least.data()[at + b]);
      Arrays.fill(highRow.data(), b * BLOCK, (b + 1) * BLOCK, most.data()[at + b]);
    }
  }
}
