package achromat.align.internal;

import achromat.align.Cubic;
import achromat.align.ShiftField;
import achromat.align.internal.BandBlock.Evidence;
import achromat.core.internal.Ramp;
import achromat.core.internal.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A smooth shift field fitted robustly to blocks' evidence.
 *
 * <p>A free cubic would follow a scene's own colours. So the field is a sum of shapes, from those
 * that lenses make to arbitrary ones, and the data decide how large each kind may be (automatic
 * relevance determination, MacKay 1992). A kind that explains no more than noise shrinks to zero.
 *
 * @param significance the field's squared size, in standard errors
 * @param size its root mean square where there is evidence, in pixels
 */
record FieldFit(ShiftField field, double significance, double size) {
  static final FieldFit NONE = new FieldFit(ShiftField.NONE, 0, 0);

  private static final int N = Cubic.TERMS;
  private static final int ROUNDS = 4;

  /** How many blocks with evidence it takes to tell a field from a scene's own colours. */
  private static final Ramp ENOUGH_BLOCKS = new Ramp(1, 4);

  /** A block's information, from none to enough to count as a block with evidence. */
  private static final Ramp INFORMATIVE = new Ramp(0.02, 0.3);

  /** Neighbouring blocks err alike, so this many count as one. */
  private static final double CORRELATION = 2.5;

  /** No block is trusted to better than this variance, in square pixels. */
  private static final double BLOCK_VARIANCE = 0.002;

  /** A field as the coefficients of dx and then dy, and the kind that it belongs to. */
  private static final class Shape {
    final int kind;
    final int[] places;

    Shape(int kind, int... places) {
      this.kind = kind;
      this.places = places;
    }

    double sum(double[] values) {
      double sum = 0;
      for (int i : places) {
        sum += values[i];
      }
      return sum;
    }

    double[] sumOfRows(double[][] matrix) {
      double[] sum = new double[matrix[0].length];
      for (int i : places) {
        for (int j = 0; j < sum.length; j++) {
          sum[j] += matrix[i][j];
        }
      }
      return sum;
    }
  }

  private static final List<Shape> SHAPES = shapes();
  private static final int KINDS = 7;

  private static List<Shape> shapes() {
    List<Shape> shapes = new ArrayList<>();
    // Magnification, its third order, a moved axis, and that axis's effect on the third order.
    shapes.add(new Shape(0, 1, N + 2));
    shapes.add(new Shape(1, 6, 8, N + 7, N + 9));
    shapes.add(new Shape(2, 0));
    shapes.add(new Shape(2, N));
    shapes.add(new Shape(3, 3, 3, 3, 5, N + 4, N + 4));
    shapes.add(new Shape(3, 4, 4, N + 3, N + 5, N + 5, N + 5));
    for (int term = 1; term < N; term++) {
      int kind = term < 3 ? 4 : term < 6 ? 5 : 6;
      shapes.add(new Shape(kind, term));
      shapes.add(new Shape(kind, N + term));
    }
    return List.copyOf(shapes);
  }

  /** Fits the evidence; {@code start} only says which blocks to doubt at first. */
  static FieldFit of(List<Evidence> all, ShiftField start) {
    List<Evidence> blocks =
        all.stream()
            .filter(e -> e.xx() + e.yy() > INFORMATIVE.from())
            .map(FieldFit::capped)
            .toList();
    double[] presence = blocks.stream().mapToDouble(e -> INFORMATIVE.at(e.xx() + e.yy())).toArray();
    double enough = ENOUGH_BLOCKS.at(Arrays.stream(presence).sum());
    if (enough == 0) {
      return NONE;
    }
    double[] variances = new double[KINDS];
    Arrays.fill(variances, 4);
    // Until something is fitted, the shift itself counts as noise, and a few blocks could not
    // outweigh that. So magnification and translation go first, with next to no prior.
    double[] plainOnly = {100, 1e-7, 100, 1e-7, 1e-7, 1e-7, 1e-7};
    FieldFit fit = new FieldFit(start, 0, 0);
    if (start.length(0, 0) + start.length(0.5, 0.5) == 0) {
      fit = refit(blocks, presence, start, plainOnly, 1);
    }
    for (int round = 0; round < ROUNDS; round++) {
      fit = refit(blocks, presence, fit.field(), variances, 2);
    }
    return fit.doubted(enough);
  }

  /** The same field with {@code share} of its significance. */
  FieldFit doubted(double share) {
    return new FieldFit(field, share * significance, size);
  }

  private static Evidence capped(Evidence e) {
    double k = 1 / (1 + BLOCK_VARIANCE * (e.xx() + e.yy()));
    return new Evidence(
        e.u(), e.v(), k * e.xx(), k * e.xy(), k * e.yy(), k * e.pullX(), k * e.pullY(), e.match());
  }

  /** The squared distance of a block's shift from the field's, by its information matrix. */
  private static double misfit(Evidence e, ShiftField field) {
    double dx = field.dx().at(e.u(), e.v());
    double dy = field.dy().at(e.u(), e.v());
    double px = e.pullX() - e.xx() * dx - e.xy() * dy;
    double py = e.pullY() - e.xy() * dx - e.yy() * dy;
    double ridge = 0.01 * (e.xx() + e.yy());
    double xx = e.xx() + ridge;
    double yy = e.yy() + ridge;
    return (yy * px * px - 2 * e.xy() * px * py + xx * py * py) / (xx * yy - e.xy() * e.xy());
  }

  private static FieldFit refit(
      List<Evidence> blocks,
      double[] presence,
      ShiftField current,
      double[] variances,
      int updates) {
    double[] misfits = blocks.stream().mapToDouble(e -> misfit(e, current)).toArray();
    double noise =
        new Ranking(misfits).quantile(presence, 0.5, 0) + 0.05 + 1 / Arrays.stream(presence).sum();
    double[][] normal = new double[2 * N][2 * N + 1];
    double information = 0;
    for (int b = 0; b < misfits.length; b++) {
      Evidence e = blocks.get(b);
      double weight = 1 / (1 + misfits[b] / (4 * noise)) / (noise * CORRELATION);
      add(e, weight, normal);
      information += weight * (e.xx() + e.yy()) / 2;
    }
    double[] c = solve(normal, variances, updates);
    double significance = 0;
    for (int i = 0; i < 2 * N; i++) {
      for (int j = 0; j < 2 * N; j++) {
        significance += c[i] * normal[i][j] * c[j];
      }
    }
    ShiftField field = new ShiftField(cubic(c, 0), cubic(c, N), 1);
    return new FieldFit(field, significance, Math.sqrt(Math.max(0, significance) / information));
  }

  private static void add(Evidence e, double weight, double[][] normal) {
    double[] terms = Cubic.terms(e.u(), e.v());
    for (int i = 0; i < N; i++) {
      double w = weight * terms[i];
      for (int j = 0; j < N; j++) {
        normal[i][j] += w * terms[j] * e.xx();
        normal[i][N + j] += w * terms[j] * e.xy();
        normal[N + i][j] += w * terms[j] * e.xy();
        normal[N + i][N + j] += w * terms[j] * e.yy();
      }
      normal[i][2 * N] += w * e.pullX();
      normal[N + i][2 * N] += w * e.pullY();
    }
  }

  /** The posterior mean of the coefficients. Each kind's prior variance is updated on the way. */
  private static double[] solve(double[][] normal, double[] variances, int updates) {
    int count = SHAPES.size();
    DMatrixRMaj data = new DMatrixRMaj(count, count);
    double[] pull = new double[count];
    for (int a = 0; a < count; a++) {
      double[] row = SHAPES.get(a).sumOfRows(normal);
      pull[a] = row[2 * N];
      for (int b = 0; b < count; b++) {
        data.set(a, b, SHAPES.get(b).sum(row));
      }
    }
    double[] coefficients = new double[2 * N];
    for (int round = 0; round < updates; round++) {
      DMatrixRMaj precision = data.copy();
      for (int a = 0; a < count; a++) {
        precision.add(a, a, 1 / variances[SHAPES.get(a).kind]);
      }
      DMatrixRMaj covariance = new DMatrixRMaj(count, count);
      if (!CommonOps_DDRM.invertSPD(precision, covariance)) {
        break;
      }
      Arrays.fill(coefficients, 0);
      double[] squares = new double[KINDS];
      double[] freedoms = new double[KINDS];
      for (int a = 0; a < count; a++) {
        double amount = 0;
        for (int b = 0; b < count; b++) {
          amount += covariance.get(a, b) * pull[b];
        }
        int kind = SHAPES.get(a).kind;
        squares[kind] += amount * amount;
        freedoms[kind] += 1 - covariance.get(a, a) / variances[kind];
        for (int i : SHAPES.get(a).places) {
          coefficients[i] += amount;
        }
      }
      for (int kind = 0; kind < KINDS; kind++) {
        variances[kind] = Math.min(400, squares[kind] / Math.max(1e-9, freedoms[kind]) + 1e-7);
      }
    }
    return coefficients;
  }

  private static Cubic cubic(double[] coefficients, int from) {
    return new Cubic(Arrays.stream(coefficients, from, from + N).boxed().toList());
  }
}
