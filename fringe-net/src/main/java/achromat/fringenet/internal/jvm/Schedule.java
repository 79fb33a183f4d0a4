package achromat.fringenet.internal.jvm;

import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.Layer.Clamp;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.Layer.Scale;
import java.util.ArrayList;
import java.util.List;

/**
 * The order in which a tile's bands are computed: each just before it is first read. A layer then
 * holds a few rows, which are still in the cache when the next layer wants them.
 */
final class Schedule {
  /** The rows of a layer from {@code y} on that are computed at once. */
  record Band(int layer, int y) {}

  final List<Band> bands = new ArrayList<>();
  private final Graph graph;
  private final int[] rows;
  private final int tileHeight;
  private final int[] next;
  private final int[] held;

  /** For layers whose bands have so many {@code rows}. */
  Schedule(Graph graph, int[] rows, int tileHeight) {
    this.graph = graph;
    this.rows = rows;
    this.tileHeight = tileHeight;
    next = new int[rows.length];
    held = new int[rows.length];
    for (int layer = 0; layer < next.length; layer++) {
      next[layer] = -graph.margin(layer);
      held[layer] = rows[layer];
    }
    computeTo(graph.output(), end(graph.output()));
  }

  /** The most rows that a layer must hold at once. */
  int held(int layer) {
    return held[layer];
  }

  private int end(int layer) {
    return tileHeight / graph.scale(layer) + graph.margin(layer);
  }

  private void computeTo(int layer, int bottom) {
    while (next[layer] < Math.min(bottom, end(layer))) {
      int y = next[layer];
      int after = Math.min(y + rows[layer], end(layer));
      Layer node = graph.layers().get(layer);
      if (node instanceof Conv conv && conv.resize() != Resize.DOUBLE) {
        int first = y * conv.stride() - conv.padding();
        int last = first + (after - 1 - y) * conv.stride() + conv.kernel();
        read(conv.from(), first, last, conv.skip(), y, after);
      } else if (node instanceof Conv conv) {
        read(conv.from(), y / 2, y / 2 + 1, conv.skip(), y, after);
      } else if (node instanceof Repeat repeat) {
        read(repeat.from(), y / 2, y / 2 + 1, repeat.skip(), y, after);
      } else if (node instanceof Scale scale) {
        int row = Math.floorDiv(y * graph.scale(layer), graph.scale(scale.gains()));
        read(scale.from(), y, after, scale.gains(), row, row + 1);
      } else if (node instanceof Clamp clamp) {
        read(clamp.from(), y, after, Layer.NO_SKIP, y, after);
      }
      bands.add(new Band(layer, y));
      next[layer] = after;
    }
  }

  /** Both are computed before either is counted, since computing one may move the other on. */
  private void read(int source, int top, int bottom, int skip, int skipTop, int skipBottom) {
    computeTo(source, bottom);
    if (skip != Layer.NO_SKIP) {
      computeTo(skip, skipBottom);
      held[skip] = Math.max(held[skip], next[skip] - skipTop);
    }
    held[source] = Math.max(held[source], next[source] - top);
  }
}
