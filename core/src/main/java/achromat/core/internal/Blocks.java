package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.ArrayList;
import java.util.List;

/** Picks blocks to measure, so that the cost of an estimate does not grow with the picture. */
public final class Blocks {
  private static final int PROBES = 3;

  private Blocks() {}

  /**
   * At most about {@code count} square blocks, spread evenly over the picture. Where they cannot
   * cover it, each is the most detailed of a few candidates. Blocks with no detail are left out.
   */
  public static List<Region> pick(Light picture, int side, int count) {
    Region frame = picture.frame();
    double cell = Math.max(side, Math.sqrt((double) frame.width() * frame.height() / count));
    int columns = frame.width() < side ? 0 : Math.max(1, (int) (frame.width() / cell));
    int rows = frame.height() < side ? 0 : Math.max(1, (int) (frame.height() / cell));
    int tries = (int) Math.min(3, cell / side);
    List<Region> blocks = new ArrayList<>();
    Plane probe = new Plane();
    for (int i = 0; i < rows * columns; i++) {
      Region best = frame;
      double most = 0;
      for (int k = 0; k < tries * tries; k++) {
        int x = place(i % columns * tries + k % tries, columns * tries, frame.width() - side);
        int y = place(i / columns * tries + k / tries, rows * tries, frame.height() - side);
        Region block = new Region(x, y, side, side);
        double detail = detail(picture, block, probe);
        if (detail > most) {
          most = detail;
          best = block;
        }
      }
      if (most > 0) {
        blocks.add(best);
      }
    }
    List<Region> inner =
        blocks.stream().filter(block -> !Surround.touches(picture, block)).toList();
    // With little left, the black is the scene's own, as at night.
    return 2 * inner.size() >= blocks.size() || inner.size() >= 12 ? inner : blocks;
  }

  private static int place(int index, int count, int room) {
    return count == 1 ? room / 2 : (int) ((long) room * index / (count - 1));
  }

  /** Green's squared steps, relative to brightness, along a few rows and between them. */
  private static double detail(Light picture, Region block, Plane probe) {
    double sum = 0;
    float above = 0;
    for (int p = 0; p < PROBES; p++) {
      int y = block.y() + (block.height() - 1) * p / (PROBES - 1);
      float[] row = picture.read(1, probe.cover(new Region(block.x(), y, block.width(), 1))).data();
      for (int i = 2; i < block.width(); i += 2) {
        sum += step(row[i], row[i - 2]);
      }
      sum += p == 0 ? 0 : step(row[0], above);
      above = row[0];
    }
    return sum;
  }

  private static float step(float a, float b) {
    return (a - b) * (a - b) / (Math.abs(a + b) + 0.01f);
  }
}
