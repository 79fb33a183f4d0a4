package achromat.pipeline.internal.defringe;

import achromat.core.Plane;

/** One value for each square block of the half-size picture. Past its edges it mirrors them. */
final class BlockMap {
  private final Plane values;
  private final int side;

  /** For blocks with a {@code side} in pixels of the half-size picture. */
  BlockMap(Plane values, int side) {
    this.values = values.crop(values.region().grow(2));
    this.side = side;
  }

  /** Fills a row with the values from a pixel on, smoothly from block to block. */
  void read(int x, int y, float[] row) {
    float down = (y + 0.5f) / side + 0.5f;
    int top = (int) down - 1;
    down -= top + 1;
    float[] known = values.data();
    int above = values.index(-1, top);
    int below = above + values.width();
    for (int i = 0; i < row.length; i++) {
      float across = (x + i + 0.5f) / side + 0.5f;
      int left = (int) across;
      across -= left;
      float upper = known[above + left] + across * (known[above + left + 1] - known[above + left]);
      float lower = known[below + left] + across * (known[below + left + 1] - known[below + left]);
      row[i] = upper + down * (lower - upper);
    }
  }
}
