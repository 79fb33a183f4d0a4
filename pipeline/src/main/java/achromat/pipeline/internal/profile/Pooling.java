package achromat.pipeline.internal.profile;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import achromat.deblur.internal.Covariance;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Makes one estimate of many of the same frame. A scene can push a shift either way, so shifts are
 * averaged, without outliers. A scene or a shaky hand can only add blur, so blur follows the
 * sharper half of the pictures.
 */
final class Pooling {
  private static final int NODES = 5;
  private static final int PASSES = 12;

  /** A shift that fewer than this share of the pictures show came from their scenes. */
  private static final double QUORUM = 0.25;

  /** Fields this close, in pixels, agree as well as they can be measured. */
  private static final double AGREEMENT = 0.02;

  private Pooling() {}

  static LensEstimate pool(List<LensEstimate> all) {
    LensEstimate frame = all.get(0);
    if (all.size() == 1) {
      return frame;
    }
    List<LateralColour> laterals = all.stream().map(LensEstimate::lateral).toList();
    double[] softness =
        laterals.stream().filter(LateralColour::found).mapToDouble(l -> l.softness()).toArray();
    LateralColour lateral =
        new LateralColour(
            pool(laterals.stream().map(LateralColour::red).toList(), frame),
            pool(laterals.stream().map(LateralColour::blue).toList(), frame),
            softness.length == 0 ? 0 : median(softness));
    List<PsfField> blurs =
        all.stream().map(LensEstimate::blur).filter(blur -> blur.confidence() > 0).toList();
    return new LensEstimate(frame.width(), frame.height(), lateral, sharperHalf(blurs));
  }

  private static ShiftField pool(List<ShiftField> all, LensEstimate frame) {
    List<ShiftField> found = all.stream().filter(field -> field.confidence() > 0).toList();
    if (found.size() < QUORUM * all.size()) {
      return ShiftField.NONE;
    }
    double[] weights = found.stream().mapToDouble(ShiftField::confidence).toArray();
    for (int pass = 0; pass < PASSES; pass++) {
      ShiftField mean = mean(found, weights);
      double[] distances = found.stream().mapToDouble(f -> distance(f, mean, frame)).toArray();
      double scale = 2 * Math.max(AGREEMENT, median(distances));
      for (int i = 0; i < weights.length; i++) {
        weights[i] = found.get(i).confidence() / (1 + Math.pow(distances[i] / scale, 4));
      }
    }
    return mean(found, weights);
  }

  private static ShiftField mean(List<ShiftField> fields, double... weights) {
    double total = Arrays.stream(weights).sum();
    double[] dx = new double[Cubic.TERMS];
    double[] dy = new double[Cubic.TERMS];
    double confidence = 0;
    for (int i = 0; i < weights.length; i++) {
      double share = weights[i] / total;
      confidence += share * fields.get(i).confidence();
      for (int term = 0; term < Cubic.TERMS; term++) {
        dx[term] += share * fields.get(i).dx().coefficients().get(term);
        dy[term] += share * fields.get(i).dy().coefficients().get(term);
      }
    }
    return new ShiftField(cubic(dx), cubic(dy), Math.min(1, confidence));
  }

  private static Cubic cubic(double[] coefficients) {
    return new Cubic(Arrays.stream(coefficients).boxed().toList());
  }

  /** The root mean square of the difference over the estimate's frame, in pixels. */
  static double distance(ShiftField a, ShiftField b, LensEstimate frame) {
    double diagonal = Math.hypot(frame.width(), frame.height());
    double sum = 0;
    for (int row = 0; row < NODES; row++) {
      for (int column = 0; column < NODES; column++) {
        double u = ((2 * column + 1.0) / NODES - 1) * frame.width() / diagonal;
        double v = ((2 * row + 1.0) / NODES - 1) * frame.height() / diagonal;
        double dx = a.dx().at(u, v) - b.dx().at(u, v);
        double dy = a.dy().at(u, v) - b.dy().at(u, v);
        sum += dx * dx + dy * dy;
      }
    }
    return Math.sqrt(sum) / NODES;
  }

  private static PsfField sharperHalf(List<PsfField> fields) {
    if (fields.isEmpty()) {
      return PsfField.NONE;
    }
    double best = fields.stream().mapToDouble(PsfField::confidence).max().orElse(0);
    List<PsfField> sure = fields.stream().filter(f -> f.confidence() >= best / 2).toList();
    double[] weights = new double[(sure.size() + 1) / 2];
    Arrays.fill(weights, 1);
    List<GaussianPsf> nodes = new ArrayList<>();
    for (int node = 0; node < NODES * NODES; node++) {
      List<GaussianPsf> psfs = new ArrayList<>();
      for (PsfField field : sure) {
        psfs.add(at(field, node));
      }
      psfs.sort(Comparator.comparingDouble(psf -> psf.green().radius()));
      nodes.add(meanPsf(psfs, weights));
    }
    return new PsfField(NODES, NODES, nodes, best);
  }

  /** The estimate that lies {@code share} of the way from {@code a} to {@code b}. */
  static LensEstimate between(LensEstimate a, LensEstimate b, double share) {
    return new LensEstimate(
        a.width(),
        a.height(),
        new LateralColour(
            between(a.lateral().red(), b.lateral().red(), share),
            between(a.lateral().blue(), b.lateral().blue(), share),
            Math.min(a.lateral().softness(), b.lateral().softness())),
        between(a.blur(), b.blur(), share, Math.min(a.blur().confidence(), b.blur().confidence())));
  }

  /** A field that is not there is a shift of 0, and no reason to doubt the other. */
  private static ShiftField between(ShiftField a, ShiftField b, double share) {
    double confidence = Math.max(a.confidence(), b.confidence());
    ShiftField mean = mean(List.of(a, b), 1 - share, share);
    return new ShiftField(mean.dx(), mean.dy(), confidence);
  }

  private static PsfField between(PsfField a, PsfField b, double share, double confidence) {
    List<GaussianPsf> nodes = new ArrayList<>();
    for (int node = 0; node < NODES * NODES; node++) {
      nodes.add(meanPsf(List.of(at(a, node), at(b, node)), 1 - share, share));
    }
    return new PsfField(NODES, NODES, nodes, confidence);
  }

  /** Fades from {@code a} to {@code b}, confidence and all, so that neither end is a jump. */
  static PsfField faded(PsfField a, PsfField b, double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? a : b;
    }
    double confidence = a.confidence() + share * (b.confidence() - a.confidence());
    return confidence == 0 ? a : between(a, b, share * b.confidence() / confidence, confidence);
  }

  /** The same for shifts. */
  static LateralColour faded(LateralColour a, LateralColour b, double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? a : b;
    }
    return new LateralColour(
        faded(a.red(), b.red(), share),
        faded(a.blue(), b.blue(), share),
        a.softness() + share * (b.softness() - a.softness()));
  }

  private static ShiftField faded(ShiftField a, ShiftField b, double share) {
    double first = (1 - share) * a.confidence();
    double second = share * b.confidence();
    if (first + second == 0) {
      return ShiftField.NONE;
    }
    ShiftField mean = mean(List.of(a, b), first, second);
    return new ShiftField(mean.dx(), mean.dy(), Math.min(1, first + second));
  }

  private static GaussianPsf at(PsfField field, int node) {
    return field.at(node % NODES / (NODES - 1.0), Math.floorDiv(node, NODES) / (NODES - 1.0));
  }

  /** The mean of as many of the first PSFs as there are weights. */
  private static GaussianPsf meanPsf(List<GaussianPsf> psfs, double... weights) {
    double total = Arrays.stream(weights).sum();
    Covariance.Sums sums = new Covariance.Sums();
    for (int i = 0; i < weights.length; i++) {
      sums.add(psfs.get(i), weights[i] / total);
    }
    return sums.psf();
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
