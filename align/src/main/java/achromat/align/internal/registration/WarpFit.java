package achromat.align.internal.registration;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Weighted least squares for a {@link WarpModel}, from shifts seen along single directions. */
public final class WarpFit {
  /** Tukey's cut-offs in pixels, pass by pass: wide at first, so that the start does not matter. */
  private static final double[] CUTOFFS = {64, 32, 16, 8, 8, 4, 4, 2, 2, 1.5, 1.5};

  /** Weak beside one measurement of weight 1. */
  private static final double MEASUREMENT_PRIOR = 0.01;

  private final WarpModel model;
  private final DMatrixRMaj normal;
  private final DMatrixRMaj right;
  private final double[] row;

  /**
   * The shift at (x, y) has the component {@code distance} along a unit vector. One edge can tell
   * no more than that.
   */
  public record Measurement(
      double x, double y, double alongX, double alongY, double distance, double weight) {
    double error(Warp warp) {
      Shift shift = warp.at(x, y);
      return shift.x() * alongX + shift.y() * alongY - distance;
    }
  }

  /** A fit in which {@code prior}, above 0, pulls what the data leave open towards no shift. */
  public WarpFit(WarpModel model, double prior) {
    this.model = model;
    row = new double[model.size()];
    right = new DMatrixRMaj(row.length, 1);
    normal = CommonOps_DDRM.identity(row.length);
    CommonOps_DDRM.scale(prior, normal);
  }

  /** The warp that most measurements agree on; the others are dropped. */
  public static Warp robust(WarpModel model, List<Measurement> measurements) {
    Warp warp = Warp.NONE;
    for (double cutoff : CUTOFFS) {
      WarpFit fit = new WarpFit(model, MEASUREMENT_PRIOR);
      for (Measurement m : measurements) {
        double error = m.error(warp) / cutoff;
        double inlier = Math.max(0, 1 - error * error);
        fit.add(m.x, m.y, m.alongX, m.alongY, m.distance, m.weight * inlier * inlier);
      }
      warp = fit.solve();
    }
    return warp;
  }

  /** Asks that the shift at (x, y), dotted with any vector, be {@code value}. */
  public void add(double x, double y, double alongX, double alongY, double value, double weight) {
    model.project(x, y, alongX, alongY, row);
    for (int i = 0; i < row.length; i++) {
      double weighted = weight * row[i];
      right.data[i] += weighted * value;
      for (int j = 0; j < row.length; j++) {
        normal.data[i * row.length + j] += weighted * row[j];
      }
    }
  }

  public Warp solve() {
    DMatrixRMaj solution = new DMatrixRMaj(row.length, 1);
    boolean solved = CommonOps_DDRM.solve(normal, right, solution);
    return solved && Arrays.stream(solution.data).allMatch(Double::isFinite)
        ? model.warp(solution.data)
        : Warp.NONE;
  }
}
