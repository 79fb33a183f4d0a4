package achromat.align.internal.registration.pde;

import achromat.align.internal.registration.Spline;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;

/**
 * Eq. 1 or Eq. 5 of the report for one channel, with the derivatives of its data term at the flow
 * last given to {@link #linearise}. They are those of the very interpolant that the energy samples,
 * so a short enough step against them lowers it.
 */
final class FlowEnergy {
  private static final Filter SLOPE = Filter.horizontal(-0.5, 0, 0.5);

  /** A band with no data term, in pixels: its shifted samples would be mirrored, and mislead. */
  private static final int BORDER = 5;

  /** The data term's derivative by each pixel's u. */
  final float[] byU;

  /** Its derivative by v. */
  final float[] byV;

  /** The entries of its Gauss-Newton Hessian, the report's αM. */
  final float[] byUu;

  final float[] byUv;
  final float[] byVv;

  private final Plane[] moving;
  private final Plane[] green;
  private final PdeOptions options;

  FlowEnergy(Plane moving, Plane green, PdeOptions options) {
    this.options = options;
    this.moving = features(moving, options.energy());
    this.green = features(green, options.energy());
    byU = new float[green.size()];
    byV = new float[green.size()];
    byUu = new float[green.size()];
    byUv = new float[green.size()];
    byVv = new float[green.size()];
  }

  private static Plane[] features(Plane plane, PdeOptions.Energy energy) {
    return switch (energy) {
      case INTENSITY -> new Plane[] {plane};
      case GRADIENT -> new Plane[] {SLOPE.apply(plane), SLOPE.transposed().apply(plane)};
    };
  }

  /** Takes the derivatives at {@code flow}, and returns its energy. */
  double linearise(Flow flow) {
    Region region = flow.u().region();
    float[] u = flow.u().data();
    float[] v = flow.v().data();
    float alpha = (float) options.alpha();
    Spline spline = new Spline();
    double mismatch = 0;
    for (int y = region.y() + BORDER; y < region.bottom() - BORDER; y++) {
      for (int x = region.x() + BORDER; x < region.right() - BORDER; x++) {
        int i = flow.u().index(x, y);
        spline.moveTo(region, x + (double) u[i], y + (double) v[i]);
        byU[i] = byV[i] = byUu[i] = byUv[i] = byVv[i] = 0;
        for (int k = 0; k < moving.length; k++) {
          float error = spline.value(moving[k]) - green[k].data()[i];
          float slopeX = spline.slopeX(moving[k]);
          float slopeY = spline.slopeY(moving[k]);
          mismatch += error * error;
          byU[i] += alpha * error * slopeX;
          byV[i] += alpha * error * slopeY;
          byUu[i] += alpha * slopeX * slopeX;
          byUv[i] += alpha * slopeX * slopeY;
          byVv[i] += alpha * slopeY * slopeY;
        }
      }
    }
    return (alpha * mismatch + options.beta() * (roughness(flow.u()) + roughness(flow.v()))) / 2;
  }

  private static double roughness(Plane plane) {
    float[] data = plane.data();
    int width = plane.width();
    double sum = 0;
    for (int row = 0; row < data.length; row += width) {
      for (int i = row; i < row + width; i++) {
        float across = i > row ? data[i] - data[i - 1] : 0;
        float down = row > 0 ? data[i] - data[i - width] : 0;
        sum += across * across + down * down;
      }
    }
    return sum;
  }

  /** The five-point Laplacian at (x, y) from the corner, with no flux through the border. */
  static float laplacian(float[] data, int x, int y, int width, int height) {
    int i = y * width + x;
    return data[x > 0 ? i - 1 : i]
        + data[x < width - 1 ? i + 1 : i]
        + data[y > 0 ? i - width : i]
        + data[y < height - 1 ? i + width : i]
        - 4 * data[i];
  }
}
