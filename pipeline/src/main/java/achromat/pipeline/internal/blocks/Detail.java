package achromat.pipeline.internal.blocks;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Graph;
import java.util.Arrays;
import java.util.List;

/**
 * Where a picture has detail. A clear sky or a plain wall has nothing to align or to sharpen, so it
 * keeps its own pixels and costs no time. Towards it a correction fades out, and leaves no seam.
 */
public final class Detail {
  private static final int BLOCK = Overview.BLOCK;

  /**
   * The {@link Overview#steepest} slope in the four blocks at a corner, from grain alone to detail.
   */
  private static final Ramp DETAILED = new Ramp(8.0 / 255, 12.0 / 255);

  /** Below this encoded brightness less counts as detail, since an editor may lift the shadows. */
  private static final float SHADOWS = 0.4f;

  /** The correction's share at the top left corner of each block. */
  private final Plane corners;

  private final Region blocks;

  private final Plane steepest;

  private Detail(Plane corners, Plane steepest) {
    this.steepest = steepest;
    this.corners = corners;
    blocks = Region.of(corners.width() - 1, corners.height() - 1);
  }

  public static Detail of(Overview overview) {
    Region corners = Region.of(overview.blocks().width() + 1, overview.blocks().height() + 1);
    Plane steepest = overview.steepest();
    Plane slope = ofFour(steepest, corners);
    Plane level = ofFour(overview.extreme(Overview.Quantity.BRIGHTNESS, true), corners);
    Planes.ramp(level, new Ramp(-SHADOWS / 4, SHADOWS));
    return new Detail(Planes.rampOfRatio(slope, level, 1e-3f, DETAILED), steepest);
  }

  /** Each block's largest difference, in any channel, over four pixels. It must not be changed. */
  public Plane steepest() {
    return steepest;
  }

  /** About how many blocks are corrected. */
  public double area() {
    return Planes.sum(corners);
  }

  /** For each corner, the largest of the four blocks that meet there. */
  private static Plane ofFour(Plane blocks, Region corners) {
    return ofSquares(blocks.crop(blocks.region().grow(1)), new Plane(corners));
  }

  /** The largest of each two by two values, into a plane that is smaller by one each way. */
  private static Plane ofSquares(Plane source, Plane target) {
    int row = source.width();
    float[] three = new float[row];
    Kernels kernels = KernelProvider.best();
    for (int y = 0; y < target.height(); y++) {
      kernels.extreme(source.data(), y * row, row, row, true, three, 0, row);
      kernels.extreme(three, 0, 1, 1, true, target.data(), y * target.width(), target.width());
    }
    return target;
  }

  /** This, and all of some squares of whole blocks too. */
  public Detail including(List<Region> squares) {
    Plane more = corners.crop(corners.region());
    for (Region square : squares) {
      Region part = Graph.coarser(square, BLOCK).intersect(blocks);
      for (int y = part.y(); y <= part.bottom(); y++) {
        Arrays.fill(more.data(), more.index(part.x(), y), more.index(part.right(), y) + 1, 1);
      }
    }
    return new Detail(more, steepest);
  }

  /**
   * Tiles over all that is corrected at all, in a copy of the picture that is {@code shrunk} times
   * smaller.
   */
  public Cover cover(int shrunk, int halo) {
    return new Cover(ofSquares(corners, new Plane(blocks)), BLOCK / shrunk, halo);
  }

  /** Fades a corrected tile of whole blocks into the source, in place. */
  public Rgb fade(Rgb corrected, Region tile, Pixels source, Rgb scratch) {
    Region within = Graph.coarser(tile, BLOCK).intersect(blocks);
    for (int row = within.y(); row < within.bottom(); row++) {
      for (int start = within.x(), end = start; start < within.right(); start = ++end) {
        while (end < within.right() && !isWhole(end, row)) {
          end++;
        }
        if (end > start) {
          Region run = new Region(start * BLOCK, row * BLOCK, (end - start) * BLOCK, BLOCK);
          fadeRun(corrected, run, source, scratch.cover(run));
        }
      }
    }
    return corrected;
  }

  private boolean isWhole(int column, int row) {
    int at = corners.index(column, row);
    float[] share = corners.data();
    return share[at] + share[at + 1] + share[at + corners.width()] + share[at + corners.width() + 1]
        == 4;
  }

  private void fadeRun(Rgb corrected, Region run, Pixels source, Rgb scratch) {
    Plane shares = scratch.red();
    float[] top = alongCorners(run, run.y() / BLOCK);
    float[] bottom = alongCorners(run, run.y() / BLOCK + 1);
    for (int y = 0; y < BLOCK; y++) {
      float down = (y + 0.5f) / BLOCK;
      KernelProvider.best()
          .mix(1 - down, top, 0, down, bottom, 0, shares.data(), y * run.width(), run.width());
    }
    for (int c = 0; c < 3; c++) {
      Plane original = source.read(c, corrected.transfer(), scratch.green());
      Plane change = scratch.blue().mix(1, corrected.plane(c), -1, original);
      Tiles.paste(
          Planes.product(change, shares, change).mix(1, change, 1, original), corrected.plane(c));
    }
  }

  private float[] alongCorners(Region run, int row) {
    float[] shares = new float[run.width()];
    float[] known = corners.data();
    for (int x = 0, first = corners.index(run.x() / BLOCK, row); x < shares.length; x++) {
      int at = first + x / BLOCK;
      shares[x] = known[at] + (known[at + 1] - known[at]) * (x % BLOCK + 0.5f) / BLOCK;
    }
    return shares;
  }
}
