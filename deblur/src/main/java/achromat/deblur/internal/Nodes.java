package achromat.deblur.internal;

import achromat.core.Region;
import achromat.deblur.internal.EdgeFinder.Edge;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The grid over a frame at whose nodes blur is pooled. Its outer nodes lie on the frame's edges.
 */
record Nodes(Region frame) {
  static final int SIDE = 5;
  static final int COUNT = SIDE * SIDE;

  /** Every node's number, in order. */
  static final List<Integer> ALL = IntStream.range(0, COUNT).boxed().toList();

  double x(int node) {
    return frame.width() * (node % SIDE) / (SIDE - 1.0);
  }

  double y(int node) {
    return frame.height() * Math.floorDiv(node, SIDE) / (SIDE - 1.0);
  }

  double halfDiagonal() {
    return Math.sqrt(
            (double) frame.width() * frame.width() + (double) frame.height() * frame.height())
        / 2;
  }

  /** From 1 at a node towards 0, slowly, so that a node with no edges takes after the nearest. */
  double nearness(int node, double x, double y) {
    double reach = Math.max(100, 0.2 * halfDiagonal());
    double dx = x - x(node);
    double dy = y - y(node);
    double falloff = 1 / (1 + (dx * dx + dy * dy) / (6 * reach * reach));
    return falloff * falloff * falloff * falloff;
  }

  /** How much each edge counts at a node. */
  double[] weights(int node, List<Edge> edges) {
    double[] weights = new double[edges.size()];
    for (int i = 0; i < weights.length; i++) {
      Edge edge = edges.get(i);
      weights[i] = edge.weight() * nearness(node, edge.x(), edge.y());
    }
    return weights;
  }
}
