package achromat.deblur.internal;

import achromat.core.Workers;
import achromat.core.internal.Blocks;
import achromat.core.internal.Fade;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Ranking;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import achromat.deblur.internal.EdgeFinder.Edge;
import achromat.deblur.internal.EdgeFinder.Patch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Pools edges' widths into a smooth PSF field. No edge can be sharper than the lens, while many are
 * softer, so the field follows the sharpest evidence: a low quantile near each node, and no node
 * much softer than a sharp one elsewhere allows.
 */
public final class PsfEstimator {
  private static final int BLOCK = 48;
  private static final int BLOCKS = 500;
  private static final double QUANTILE = 0.25;

  /** The weight of edges at which a direction's own width counts for half. */
  private static final double ENOUGH = 6;

  /** By what factor a lens's blur can grow over half of the frame's diagonal. */
  private static final double GROWTH = 2.6;

  private static final double MAX_RADIUS = 3;

  private final Nodes nodes;
  private final List<Edge> edges;
  private final Ranking green;
  private final Ranking red;
  private final Ranking blue;

  /** How much each edge says of the directions 0°, 45°, 90° and 135°. */
  private final double[][] facing;

  private PsfEstimator(Nodes nodes, List<Edge> edges) {
    this.nodes = nodes;
    this.edges = edges;
    green = Ranking.of(edges, Edge::variance);
    red = Ranking.of(edges, Edge::redRatio);
    blue = Ranking.of(edges, Edge::blueRatio);
    facing = new double[4][edges.size()];
    for (int i = 0; i < edges.size(); i++) {
      double cos = Math.cos(2 * edges.get(i).normal());
      double sin = Math.sin(2 * edges.get(i).normal());
      facing[cos > 0 ? 0 : 2][i] = cos * cos;
      facing[sin > 0 ? 1 : 3][i] = sin * sin;
    }
  }

  /** The blur, and the clues to how much of it is the lens's. */
  public record Blur(PsfField field, BlurClues clues) {}

  /**
   * The blur of a picture whose channels are aligned.
   *
   * @param plain the picture before alignment, which is enough to pick blocks by
   * @param aligned gives each thread its own reader of the aligned picture
   */
  public static Blur estimate(
      LinearChannels plain, Supplier<LinearChannels> aligned, Workers workers) {
    List<Patch> found =
        workers.map(
            Blocks.pick(plain, BLOCK, BLOCKS),
            () -> {
              EdgeFinder finder = new EdgeFinder();
              LinearChannels picture = aligned.get();
              return block -> finder.find(picture, block);
            });
    List<Edge> edges = new ArrayList<>();
    found.forEach(patch -> edges.addAll(patch.edges()));
    double evidence = 0;
    for (Edge edge : edges) {
      evidence += edge.weight();
    }
    double confidence = Fade.in(evidence, 1, 8);
    Nodes nodes = new Nodes(plain.frame());
    return new Blur(
        confidence == 0 ? PsfField.NONE : new PsfEstimator(nodes, edges).field(confidence, workers),
        new ClueFinder(nodes, found, edges).clues(workers));
  }

  private PsfField field(double confidence, Workers workers) {
    List<Covariance[]> local = workers.map(Nodes.ALL, () -> this::near);
    List<GaussianPsf> psfs = new ArrayList<>();
    for (int node = 0; node < local.size(); node++) {
      double allowed = MAX_RADIUS;
      for (int other = 0; other < local.size(); other++) {
        double distance =
            Math.hypot(nodes.x(node) - nodes.x(other), nodes.y(node) - nodes.y(other))
                / nodes.halfDiagonal();
        double radius = Math.sqrt(local.get(other)[1].mean());
        allowed = Math.min(allowed, radius + Math.min(1, distance) * ((GROWTH - 1) * radius + 0.1));
      }
      Covariance[] c = local.get(node);
      double share = Math.min(1, allowed * allowed / (c[1].mean() + 1e-9));
      psfs.add(Covariance.psf(c[0].times(share), c[1].times(share), c[2].times(share)));
    }
    return new PsfField(Nodes.SIDE, Nodes.SIDE, psfs, confidence);
  }

  /** Red's, green's and blue's blur by the edges about a node. */
  private Covariance[] near(int node) {
    double[] weights = nodes.weights(node, edges);
    double round = Math.max(0, green.quantile(weights, QUANTILE, 0));
    double[] along = new double[4];
    double[] faced = new double[weights.length];
    for (int d = 0; d < 4; d++) {
      double total = 0;
      for (int i = 0; i < weights.length; i++) {
        faced[i] = weights[i] * facing[d][i];
        total += faced[i];
      }
      along[d] =
          round
              + total
                  / (total + ENOUGH)
                  * (Math.max(0, green.quantile(faced, QUANTILE, 0)) - round);
    }
    double mean = (along[0] + along[1] + along[2] + along[3]) / 4;
    double cos = (along[0] - along[2]) / 2;
    double sin = (along[1] - along[3]) / 2;
    double keep = Math.min(1, 0.8 * mean / (Math.hypot(cos, sin) + 1e-9));
    Covariance middle = new Covariance(mean, keep * cos, keep * sin);
    return new Covariance[] {beside(middle, red, weights), middle, beside(middle, blue, weights)};
  }

  private static Covariance beside(Covariance green, Ranking ratios, double[] weights) {
    double variance = ColourFocus.variance(ratios.quantile(weights, 0.5, 1), green.mean());
    return new Covariance(variance, green.cos(), green.sin());
  }
}
