package achromat.deblur.internal;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Ranking;
import achromat.deblur.internal.EdgeFinder.Edge;
import achromat.deblur.internal.EdgeFinder.Patch;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Pools edges and textures into {@link BlurClues}. A lens's blur is the same all round its axis,
 * points along or across the radius, and spares no edge. A scene's softness does none of that. So
 * each node gets figures from near it, from the ring at its radius, from the opposite side, from
 * the centre and from the whole frame. Stored models depend on every number here.
 */
final class ClueFinder {
  /** The half-width of a ring, in halves of the frame's diagonal. */
  private static final double RING = 0.15;

  /** A mean of edges that weigh less than this together is drawn towards 0. */
  private static final double DOUBT = 2;

  private final Nodes nodes;
  private final List<Patch> patches;
  private final List<Edge> edges;
  private final Ranking widths;
  private final Ranking darkNear;
  private final Ranking darkFar;
  private final Ranking brightNear;
  private final Ranking finest;
  private final Ranking fine;

  /** Each edge's normal towards its bright side, its distance from the centre, and their cosine. */
  private final double[] normalX;

  private final double[] normalY;
  private final double[] heights;
  private final double[] outward;

  /** Each edge's dark tail, within bounds. */
  private final double[] wings;

  ClueFinder(Nodes nodes, List<Patch> patches, List<Edge> edges) {
    this.nodes = nodes;
    this.patches = patches;
    this.edges = edges;
    widths = Ranking.of(edges, Edge::variance);
    darkNear = Ranking.of(edges, edge -> edge.tails().darkNear());
    darkFar = Ranking.of(edges, edge -> edge.tails().darkFar());
    brightNear = Ranking.of(edges, edge -> edge.tails().brightNear());
    finest = Ranking.of(patches, Patch::finest);
    fine = Ranking.of(patches, Patch::fine);
    normalX = each(i -> Math.cos(edges.get(i).normal()));
    normalY = each(i -> Math.sin(edges.get(i).normal()));
    heights = each(i -> height(edges.get(i).x(), edges.get(i).y()));
    outward =
        each(
            i ->
                (normalX[i] * (edges.get(i).x() - nodes.frame().width() / 2.0)
                        + normalY[i] * (edges.get(i).y() - nodes.frame().height() / 2.0))
                    / (heights[i] * nodes.halfDiagonal() + 1));
    wings =
        each(
            i -> {
              double tail = edges.get(i).tails().darkNear() + edges.get(i).tails().darkFar();
              return Double.isNaN(tail) ? 0 : Math.max(-0.1, Math.min(0.25, tail));
            });
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[edges.size()];
    Arrays.setAll(values, value);
    return values;
  }

  private double height(double x, double y) {
    return Math.hypot(x - nodes.frame().width() / 2.0, y - nodes.frame().height() / 2.0)
        / nodes.halfDiagonal();
  }

  BlurClues clues(Workers workers) {
    double[] frame = ofFrame();
    List<double[]> near = workers.map(Nodes.ALL, () -> this::near);
    Map<Double, double[]> rings = new HashMap<>();
    double[][] clues = new double[Nodes.COUNT][];
    for (int node = 0; node < Nodes.COUNT; node++) {
      clues[node] =
          DoubleBuffer.allocate(BlurClues.COUNT)
              .put(near.get(node))
              .put(frame)
              .put(rings.computeIfAbsent(height(nodes.x(node), nodes.y(node)), this::ofRing))
              .put(near.get(Nodes.COUNT - 1 - node)[1])
              .put(near.get(Nodes.COUNT / 2)[1])
              .array();
    }
    return new BlurClues(clues);
  }

  private double[] near(int node) {
    double[] weights = nodes.weights(node, edges);
    double[] sharp = ofSharpest(weights);
    double[] textures = new double[patches.size()];
    for (int i = 0; i < textures.length; i++) {
      Region block = patches.get(i).block();
      textures[i] =
          patches.get(i).weight()
              * nodes.nearness(
                  node, block.x() + block.width() / 2.0, block.y() + block.height() / 2.0);
    }
    double wing = mean(sharp, wings);
    double[] moments = new double[4];
    for (int i = 0; i < sharp.length; i++) {
      double excess = sharp[i] * (wings[i] - wing);
      moments[0] += excess * normalX[i];
      moments[1] += excess * normalY[i];
      moments[2] += excess * (normalX[i] * normalX[i] - normalY[i] * normalY[i]);
      moments[3] += excess * 2 * normalX[i] * normalY[i];
    }
    double scale = 50 / (sum(sharp) + DOUBT);
    return new double[] {
      width(weights, 0.05),
      width(weights, 0.25),
      width(weights, 0.55),
      0.5 * Math.log(0.5 + Math.min(150, sum(weights))) - 1.5,
      tail(darkNear, sharp),
      tail(darkFar, sharp),
      tail(brightNear, sharp),
      scale * moments[0],
      scale * moments[1],
      scale * moments[2],
      scale * moments[3],
      texture(finest, textures, 0.75),
      texture(fine, textures, 0.75)
    };
  }

  private double[] ofFrame() {
    double[] weights = each(i -> edges.get(i).weight());
    double[] sharp = ofSharpest(weights);
    double[] textures = patches.stream().mapToDouble(Patch::weight).toArray();
    return new double[] {
      width(weights, 0.03),
      width(weights, 0.25),
      tail(darkNear, sharp),
      tail(darkFar, sharp),
      tail(brightNear, sharp),
      texture(finest, textures, 0.9),
      texture(fine, textures, 0.9)
    };
  }

  private double[] ofRing(double height) {
    double[] weights =
        each(i -> edges.get(i).weight() / (1 + Math.pow((heights[i] - height) / RING, 4)));
    double[] sharp = ofSharpest(weights);
    double[] radial = each(i -> weights[i] * outward[i] * outward[i]);
    double[] tangential = each(i -> Math.max(0, weights[i] - radial[i]));
    double wing = mean(sharp, wings);
    return new double[] {
      width(weights, 0.08),
      width(weights, 0.25),
      2 * (width(radial, 0.25) - width(tangential, 0.25)),
      15 * wing,
      50 * mean(sharp, each(i -> (wings[i] - wing) * outward[i]))
    };
  }

  /** The weights of those edges that are about as sharp as the sharpest, for their tails. */
  private double[] ofSharpest(double[] weights) {
    double sharpest = Math.max(0, widths.quantile(weights, 0.25, 0));
    double[] sharp = new double[weights.length];
    for (int i = 0; i < sharp.length; i++) {
      double excess = Math.max(0, edges.get(i).variance() - sharpest) / (0.4 + sharpest);
      sharp[i] = weights[i] * edges.get(i).tails().weight() / (1 + excess * excess);
    }
    return sharp;
  }

  private double width(double[] weights, double share) {
    return 1.5 * Math.log(Math.max(-0.2, widths.quantile(weights, share, 0)) + 0.45);
  }

  private static double tail(Ranking tails, double[] weights) {
    double total = sum(weights);
    return 2 * Math.tanh(12 * tails.quantile(weights, 0.5, 0)) * total / (total + DOUBT);
  }

  private static double texture(Ranking ratios, double[] weights, double share) {
    return 3 * Math.tanh((ratios.quantile(weights, share, 0) + 0.3) / 2);
  }

  private static double mean(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum / (sum(weights) + DOUBT);
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
