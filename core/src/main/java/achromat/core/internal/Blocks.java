package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Picks blocks to measure, so that the cost of an estimate does not grow with the picture. */
public final class Blocks {
  private static final int PROBES = 3;

  /** A block's detail over the plainest fifth's, above which it is more than noise. */
  private static final Ramp ABOVE_NOISE = new Ramp(2, 4);

  /** A block's detail over the best blocks', above which it counts in any case. */
  private static final Ramp BESIDE_BEST = new Ramp(0.003, 0.03);

  /**
   * The blocks away from a black surround, below which the black is the scene's own, as at night.
   */
  private static final Ramp FEW_INSIDE = new Ramp(16, 6);

  /** The share of the wanted blocks that have detail, down to where the subject gets them all. */
  private static final Ramp MOSTLY_EMPTY = new Ramp(0.3, 0.2);

  /** A square to measure, and from 0 to 1 how much it counts. */
  public record Block(Region region, double weight) {}

  private record Candidate(Region region, Region cell, double detail) {}

  private Blocks() {}

  /**
   * At most about {@code count} square blocks, spread evenly over the part of the picture that has
   * detail. Where they cannot cover it, each is the most detailed of a few candidates.
   */
  public static List<Block> pick(LinearChannels picture, int side, int count) {
    List<Candidate> best = spread(picture, side, count);
    Ranking details = Ranking.of(best, Candidate::detail);
    double[] alike = new double[best.size()];
    Arrays.fill(alike, 1);
    double noise = details.quantile(alike, 0.2, 0) + 1e-30;
    double top = details.quantile(alike, 1 - 1.0 / Math.max(2, best.size()), 0) + 1e-30;
    ToDoubleFunction<Candidate> weight =
        c -> Math.max(ABOVE_NOISE.at(c.detail() / noise), BESIDE_BEST.at(c.detail() / top));
    best.removeIf(candidate -> weight.applyAsDouble(candidate) == 0);

    // What an empty frame leaves unused goes to its subject.
    List<Block> blocks = new ArrayList<>();
    double empty = MOSTLY_EMPTY.at((double) best.size() / count);
    List<Candidate> more = empty > 0 ? closely(picture, best, side, count) : List.of();
    double share = more.size() > best.size() ? empty : 0;
    for (Candidate one : best) {
      blocks.add(new Block(one.region(), (1 - share) * weight.applyAsDouble(one)));
    }
    for (Candidate one : more) {
      blocks.add(new Block(one.region(), share * weight.applyAsDouble(one)));
    }
    return awayFromSurround(picture, blocks);
  }

  /** At most about {@code count} blocks of one grid, which cover the cells of a few candidates. */
  private static List<Candidate> closely(
      LinearChannels picture, List<Candidate> few, int side, int count) {
    double area = 0;
    for (Candidate candidate : few) {
      area += (double) candidate.cell().width() * candidate.cell().height();
    }
    int step = Math.max(side, (int) Math.sqrt(area / count));
    Region frame = picture.frame();
    int columns = (frame.width() - side) / step + 1;
    int rows = (frame.height() - side) / step + 1;
    BitSet taken = new BitSet();
    for (Candidate candidate : few) {
      Region cell = candidate.cell();
      for (int y = cell.y() / step; y <= Math.min(rows - 1, (cell.bottom() - 1) / step); y++) {
        int left = Math.min(columns - 1, cell.x() / step);
        taken.set(
            y * columns + left, y * columns + Math.min(columns, Tiles.ceilDiv(cell.right(), step)));
      }
    }
    Plane probe = new Plane();
    List<Candidate> found = new ArrayList<>();
    for (int i = taken.nextSetBit(0); i >= 0; i = taken.nextSetBit(i + 1)) {
      Region block = new Region(i % columns * step, i / columns * step, side, side);
      found.add(new Candidate(block, block, detail(picture, block, probe)));
    }
    return found;
  }

  /** The most detailed candidate in each of about {@code count} cells. */
  private static List<Candidate> spread(LinearChannels picture, int side, int count) {
    Region area = picture.frame();
    double cell = Math.max(side, Math.sqrt((double) area.width() * area.height() / count));
    int columns = area.width() < side ? 0 : Math.max(1, (int) (area.width() / cell));
    int rows = area.height() < side ? 0 : Math.max(1, (int) (area.height() / cell));
    int tries = (int) Math.min(3, cell / side);
    List<Candidate> found = new ArrayList<>();
    Plane probe = new Plane();
    for (int i = 0; i < rows * columns; i++) {
      Region best = area;
      double most = -1;
      for (int k = 0; k < tries * tries; k++) {
        int x = place(i % columns * tries + k % tries, columns * tries, area.width() - side);
        int y = place(i / columns * tries + k / tries, rows * tries, area.height() - side);
        Region block = new Region(x, y, side, side);
        double detail = detail(picture, block, probe);
        if (!(detail <= most)) {
          most = detail;
          best = block;
        }
      }
      int left = (int) ((long) area.width() * (i % columns) / columns);
      int top = (int) ((long) area.height() * (i / columns) / rows);
      found.add(
          new Candidate(
              best, new Region(left, top, area.width() / columns, area.height() / rows), most));
    }
    return found;
  }

  private static List<Block> awayFromSurround(LinearChannels picture, List<Block> all) {
    List<Block> blocks = new ArrayList<>();
    List<Block> rim = new ArrayList<>();
    for (Block block : all) {
      if (block.weight() > 0) {
        (Surround.touches(picture, block.region()) ? rim : blocks).add(block);
      }
    }
    double share = FEW_INSIDE.at(blocks.stream().mapToDouble(Block::weight).sum());
    if (share > 0) {
      rim.forEach(block -> blocks.add(new Block(block.region(), share * block.weight())));
    }
    return blocks;
  }

  private static int place(int index, int count, int room) {
    return count == 1 ? room / 2 : (int) ((long) room * index / (count - 1));
  }

  /** Squared steps, relative to brightness, along a few rows and between them. */
  private static double detail(LinearChannels picture, Region block, Plane probe) {
    double sum = 0;
    // Red counts a little, for a scene whose light has no green in it.
    for (int channel = 1; channel >= 0; channel--) {
      float above = 0;
      double steps = 0;
      for (int p = 0; p < PROBES; p++) {
        int y = block.y() + (block.height() - 1) * p / (PROBES - 1);
        float[] row =
            picture.read(channel, probe.cover(new Region(block.x(), y, block.width(), 1))).data();
        for (int i = 2; i < block.width(); i += 2) {
          steps += step(row[i], row[i - 2]);
        }
        steps += p == 0 ? 0 : step(row[0], above);
        above = row[0];
      }
      sum += channel == 1 ? steps : 0.2 * steps;
    }
    return sum;
  }

  private static float step(float a, float b) {
    return (a - b) * (a - b) / (Math.abs(a + b) + 0.01f);
  }
}
