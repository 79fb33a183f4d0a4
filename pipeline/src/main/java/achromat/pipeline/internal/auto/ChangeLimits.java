package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.fringenet.internal.Graph;
import achromat.pipeline.internal.blocks.Extremes;
import java.util.Arrays;
import java.util.List;

/**
 * Rules some faults out whatever a network has learned.
 *
 * <p>A pixel changes only as far as the picture varies right beside it, so flat stays flat. It may
 * not leave the range of the values around it, so an edge grows no ring. Only a narrow ridge or
 * trough may, since blur has taken from its height. And colour may change by little more than there
 * is colour around, so grey stays grey. A vivid colour does not fade at all.
 *
 * <p>An instance serves one thread.
 */
final class ChangeLimits {
  /** "Around" is a block of this side, fixed to the frame, and its neighbours. */
  static final int BLOCK = Extremes.BLOCK;

  /** How far past a tile the picture must reach. */
  static final int HALO = BLOCK;

  /** A ridge or a trough is narrow if it ends within so many pixels on both sides. */
  private static final int NARROW = 4;

  /** By what share of the range any pixel may leave it. */
  private static final float RANGE_FREEDOM = 0.008f;

  /** By what multiple of the channels' summed steps to its four neighbours a pixel may change. */
  private static final float SLOPE_FREEDOM = 2;

  private static final float COLOUR_FREEDOM = 1.5f;

  /** Encoded red or blue less green, up to more than any fringe that the earlier stages leave. */
  private static final Ramp VIVID = new Ramp(0.35, 0.65);

  private final List<Plane> floors = Planes.empty(3);
  private final List<Plane> ceilings = Planes.empty(3);
  private final Plane mostColour = new Plane();
  private final Plane leastColour = new Plane();
  private final Plane rise = new Plane();
  private final Plane fall = new Plane();
  private final Plane low = new Plane();
  private final Plane high = new Plane();
  private final Extremes extremes = new Extremes();
  private final Plane difference = new Plane();
  private final Plane lowRow = new Plane();
  private final Plane highRow = new Plane();

  /** Measures around {@code tile}, whose corner and sides are multiples of a block. */
  void measure(Rgb picture, Region tile) {
    Region blocks = Graph.coarser(tile, BLOCK);
    Region wide = tile.grow(BLOCK);
    mostColour.cover(blocks).fill(0);
    lowRow.cover(Region.of(tile.width(), 1));
    highRow.cover(lowRow.region());
    for (int c = 0; c < 3; c += 2) {
      Plane colour = difference.cover(wide).mix(1, picture.plane(c), -1, picture.green());
      float[] least = extremes.around(colour, blocks, false, low).data();
      float[] most = extremes.around(colour, blocks, true, high).data();
      for (int i = 0; i < mostColour.size(); i++) {
        mostColour.data()[i] =
            Math.max(mostColour.data()[i], COLOUR_FREEDOM * Math.max(most[i], -least[i]));
      }
    }
    rise.cover(tile).fill(0);
    for (int y = tile.y(); y < tile.bottom(); y++) {
      for (int c = 0; c < 3; c++) {
        Plane plane = picture.plane(c);
        KernelProvider.best()
            .addVariation(
                plane.data(),
                plane.index(tile.x(), y),
                plane.width(),
                SLOPE_FREEDOM,
                rise.data(),
                rise.index(tile.x(), y),
                tile.width());
      }
    }
    fall.cover(tile).mix(-1, rise, 0, rise);
    leastColour.cover(blocks).mix(-1, mostColour, 0, mostColour);

    for (int c = 0; c < 3; c++) {
      float[] floor = extremes.around(picture.plane(c), blocks, false, floors.get(c)).data();
      float[] ceiling = extremes.around(picture.plane(c), blocks, true, ceilings.get(c)).data();
      for (int i = 0; i < mostColour.size(); i++) {
        float range = ceiling[i] - floor[i];
        floor[i] -= RANGE_FREEDOM * range;
        ceiling[i] += RANGE_FREEDOM * range;
      }
    }
  }

  /** About the largest green around a block. */
  float brightest(int column, int row) {
    return ceilings.get(1).get(column, row);
  }

  /** Limits a change to one channel, in place. */
  Plane channel(int channel, Plane picture, Plane change) {
    Region tile = change.region();
    Kernels kernels = KernelProvider.best();
    int down = NARROW * picture.width();
    for (int y = 0, at = 0; y < tile.height(); y++, at += tile.width()) {
      expand(floors.get(channel), ceilings.get(channel), y);
      int from = picture.index(tile.x(), tile.y() + y);
      kernels.limit(
          picture.data(), from, NARROW, down, 1, highRow.data(), change.data(), at, tile.width());
      kernels.limit(
          picture.data(), from, NARROW, down, -1, lowRow.data(), change.data(), at, tile.width());
      kernels.clamp(change.data(), at, fall.data(), rise.data(), at, tile.width());
    }
    return change;
  }

  /** Limits a change to one of the picture's red and blue, less the change to green, in place. */
  Plane colour(Plane channel, Plane green, Plane change) {
    for (int y = 0; y < change.height(); y++) {
      expand(leastColour, mostColour, y);
      KernelProvider.best()
          .clamp(
              change.data(), y * change.width(), lowRow.data(), highRow.data(), 0, change.width());
      for (int x = 0; x < change.width(); x += BLOCK) {
        if (highRow.data()[x] > COLOUR_FREEDOM * VIVID.from()) {
          keepVivid(channel, green, change, change.region().x() + x, change.region().y() + y);
        }
      }
    }
    return change;
  }

  /** Limits the fading of one row of a block. */
  private static void keepVivid(Plane channel, Plane green, Plane change, int x, int y) {
    float[] changes = change.data();
    for (int i = change.index(x, y), at = green.index(x, y), end = i + BLOCK; i < end; i++, at++) {
      float colour = channel.data()[at] - green.data()[at];
      if (colour * changes[i] < 0) {
        changes[i] *= 1 - (float) VIVID.at(Math.abs(colour));
      }
    }
  }

  /** At each block's first row, spreads two planes of blocks over a row of pixels. */
  private void expand(Plane least, Plane most, int y) {
    for (int b = 0, at = y / BLOCK * least.width(); b < least.width() && y % BLOCK == 0; b++) {
      Arrays.fill(lowRow.data(), b * BLOCK, (b + 1) * BLOCK, least.data()[at + b]);
      Arrays.fill(highRow.data(), b * BLOCK, (b + 1) * BLOCK, most.data()[at + b]);
    }
  }
}
