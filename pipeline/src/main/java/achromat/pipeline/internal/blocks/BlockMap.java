package achromat.pipeline.internal.blocks;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;

/** One value for each square block of a picture. Past its edges it mirrors them. */
public final class BlockMap {
  private final Plane values;
  private final int side;

  /** For blocks with a {@code side}, which is even, in pixels. */
  public BlockMap(Plane values, int side) {
    this.values = values.crop(values.region().grow(2));
    this.side = side;
  }

  /** Fills a plane, smoothly from block to block. */
  public Plane read(Plane target, Plane scratch) {
    Region area = target.region();
    int top = Math.floorDiv(area.y() - side / 2, side);
    int bottom = Math.floorDiv(area.bottom() - 1 - side / 2, side) + 2;
    float[] rows = scratch.cover(new Region(area.x(), top, area.width(), bottom - top)).data();
    for (int row = top; row < bottom; row++) {
      readRow(area.x(), row, rows, scratch.index(area.x(), row), area.width());
    }
    for (int y = area.y(); y < area.bottom(); y++) {
      int above = scratch.index(area.x(), Math.floorDiv(y - side / 2, side));
      float down = (Math.floorMod(y - side / 2, side) + 0.5f) / side;
      KernelProvider.best()
          .mix(
              1 - down,
              rows,
              above,
              down,
              rows,
              above + area.width(),
              target.data(),
              target.index(area.x(), y),
              area.width());
    }
    return target;
  }

  private void readRow(int x, int row, float[] target, int to, int count) {
    float[] known = values.data();
    int left = values.index(Math.floorDiv(x - side / 2, side), row);
    float step = 1f / side;
    for (int i = 0, past = Math.floorMod(x - side / 2, side); i < count; i++) {
      target[to + i] = known[left] + (past + 0.5f) * step * (known[left + 1] - known[left]);
      if (++past == side) {
        past = 0;
        left++;
      }
    }
  }
}
