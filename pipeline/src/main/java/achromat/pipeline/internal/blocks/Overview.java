package achromat.pipeline.internal.blocks;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Halves;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Graph;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A first look at a picture: a copy at half size, encoded and clipped, and the extremes of its
 * brightness, colour and slope in each block.
 */
public final class Overview {
  /** A block's side, in the picture's pixels. */
  public static final int BLOCK = 2 * Extremes.BLOCK;

  /** A tile's side, in pixels of the half-size picture. */
  private static final int TILE = 128;

  /** What is surveyed, as a mix of green with red or blue. */
  public enum Quantity {
    BRIGHTNESS(0.75f, 2, 0.25f),
    RED_LESS_GREEN(-1, 0, 1),
    BLUE_LESS_GREEN(-1, 2, 1);

    private final float ofGreen;
    private final int other;
    private final float ofOther;

    Quantity(float ofGreen, int other, float ofOther) {
      this.ofGreen = ofGreen;
      this.other = other;
      this.ofOther = ofOther;
    }
  }

  private final Pixels half;
  private final Map<Quantity, Plane> highs = new EnumMap<>(Quantity.class);
  private final Map<Quantity, Plane> lows = new EnumMap<>(Quantity.class);

  private final Plane steepest;

  public Overview(Pixels picture, Workers workers) {
    Region region = Halves.of(picture.region());
    Depth depth = picture.depth() == Depth.BYTE ? Depth.BYTE : Depth.SHORT;
    half = Pixels.allocate(region.width(), region.height(), 3, depth, Transfer.SRGB);
    List<Region> tiles = Tiles.covering(region, TILE, Extremes.BLOCK);
    Region last = tiles.get(tiles.size() - 1);
    Region covered = Graph.coarser(Region.of(last.right(), last.bottom()), Extremes.BLOCK);
    for (Quantity quantity : Quantity.values()) {
      highs.put(quantity, new Plane(covered));
      lows.put(quantity, new Plane(covered));
    }
    steepest = new Plane(covered);
    workers.forEachWith(tiles, () -> new Surveyor(picture));
  }

  public Pixels half() {
    return half;
  }

  /** The grid of blocks. */
  public Region blocks() {
    return Region.of(
        Tiles.ceilDiv(half.width(), Extremes.BLOCK), Tiles.ceilDiv(half.height(), Extremes.BLOCK));
  }

  /** A new plane with a quantity's largest, or else least, value in each block. */
  public Plane extreme(Quantity quantity, boolean largest) {
    return Objects.requireNonNull((largest ? highs : lows).get(quantity)).crop(blocks());
  }

  /**
   * A new plane with each block's largest difference, in any channel, over four of the picture's
   * pixels.
   */
  Plane steepest() {
    return steepest.crop(blocks());
  }

  /** Serves one thread. */
  private final class Surveyor implements Consumer<Region> {
    private final Pixels picture;
    private final Extremes extremes = new Extremes();
    private final Rgb small = new Rgb(Transfer.SRGB);
    private final Plane work = new Plane();
    private final Plane most = new Plane();
    private final Plane found = new Plane();

    Surveyor(Pixels picture) {
      this.picture = picture;
    }

    @Override
    public void accept(Region tile) {
      Halves.shrink(picture, small.cover(tile.grow(1)), work);
      half.write(small, tile);
      found.cover(Graph.coarser(tile, Extremes.BLOCK));
      most.cover(found.region()).fill(0);
      for (Plane channel : small.planes()) {
        Planes.raise(most, extremes.within(Planes.slope(channel, work.cover(tile)), true, found));
      }
      Tiles.paste(most, steepest);
      for (Quantity quantity : Quantity.values()) {
        work.cover(tile)
            .mix(quantity.ofGreen, small.green(), quantity.ofOther, small.plane(quantity.other));
        Tiles.paste(
            extremes.within(work, true, found), Objects.requireNonNull(highs.get(quantity)));
        Tiles.paste(
            extremes.within(work, false, found), Objects.requireNonNull(lows.get(quantity)));
      }
    }
  }
}
