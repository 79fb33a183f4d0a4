package achromat.core.internal;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Computes a picture as overlapping patches and blends them with a Hamming window. Only the rows of
 * patches that still overlap unfinished pixels are held.
 *
 * @param side a patch's side in pixels; a smaller picture is one patch
 * @param overlap the least fraction of a side that neighbours share
 */
public record HammingBlend(int side, double overlap) {
  private static final int FLUSH_SIDE = 256;

  /** Fills {@code target} from patches, each of which a painter fills in {@code transfer}. */
  public void paint(
      Pixels target, Transfer transfer, Workers workers, Supplier<Consumer<Rgb>> painters) {
    Axis across = new Axis(target.width(), side, overlap);
    Axis down = new Axis(target.height(), side, overlap);
    Queue<Rgb> live = new ArrayDeque<>();
    Queue<Rgb> spare = new ArrayDeque<>();
    Pool<Consumer<Rgb>> pool = new Pool<>(painters);
    for (int row = 0; row < down.starts.length; row++) {
      int top = down.starts[row];
      List<Rgb> patches = new ArrayList<>();
      for (int left : across.starts) {
        Rgb patch = spare.isEmpty() ? new Rgb(transfer) : spare.remove();
        patches.add(patch.cover(new Region(left, top, across.side, down.side)));
      }
      workers.forEach(patches, patch -> pool.use(painter -> painter.accept(patch)));
      live.addAll(patches);
      int next = row + 1 < down.starts.length ? down.starts[row + 1] : target.height();
      Region finished = new Region(0, top, target.width(), next - top);
      workers.<Region>forEachWith(
          Tiles.covering(finished, FLUSH_SIDE, 1),
          () -> {
            Rgb sum = new Rgb(transfer);
            return tile -> {
              sum.cover(tile.intersect(finished)).planes().forEach(plane -> plane.fill(0));
              live.forEach(patch -> add(patch, across, down, sum));
              target.write(sum, sum.region());
            };
          });
      while (!live.isEmpty() && live.element().region().bottom() <= next) {
        spare.add(live.remove());
      }
    }
  }

  private static void add(Rgb patch, Axis across, Axis down, Rgb sum) {
    Region area = patch.region().intersect(sum.region());
    float[] weights = new float[area.width()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = across.share(patch.region().x(), area.x() + i);
    }
    for (int c = 0; c < 3; c++) {
      Plane from = patch.plane(c);
      Plane to = sum.plane(c);
      for (int y = area.y(); y < area.bottom() && area.width() > 0; y++) {
        float share = down.share(patch.region().y(), y);
        addRow(
            from.data(), from.index(area.x(), y), share, weights, to.data(), to.index(area.x(), y));
      }
    }
  }

  private static void addRow(
      float[] source, int from, float share, float[] weights, float[] target, int to) {
    for (int i = 0; i < weights.length; i++) {
      target[to + i] += share * weights[i] * source[from + i];
    }
  }

  /** Evenly spread patches along one axis. The window is separable, and so is its total. */
  private static final class Axis {
    final int side;
    final int[] starts;
    private final float[] window;
    private final float[] total;

    Axis(int length, int wanted, double overlap) {
      side = Math.min(wanted, length);
      int gaps = Tiles.ceilDiv(length - side, Math.max(1, (int) (side * (1 - overlap))));
      starts = new int[gaps + 1];
      window = new float[side];
      total = new float[length];
      for (int i = 0; i < side; i++) {
        window[i] = (float) (0.54 - 0.46 * Math.cos(2 * Math.PI * (i + 0.5) / side));
      }
      for (int p = 0; p <= gaps; p++) {
        starts[p] = p == 0 ? 0 : (int) ((long) (length - side) * p / gaps);
        for (int i = 0; i < side; i++) {
          total[starts[p] + i] += window[i];
        }
      }
    }

    float share(int start, int position) {
      return window[position - start] / total[position];
    }
  }
}
