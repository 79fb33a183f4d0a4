package achromat.align.internal.registration.keypoint;

import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Spline;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;

/**
 * Minimises L over the disparities of red and blue in one window. L, the product of the colour
 * covariance's eigenvalues over that of its diagonal, is the determinant of the correlation matrix.
 * It vanishes as soon as any two channels match, so a joint search could align red with blue and
 * forget green. Each channel therefore starts at its best whole-pixel match to green.
 */
final class DisparitySearch {
  /** How far past the whole-pixel search the refinement reads, in pixels. */
  static final int SLACK = 4;

  /** The variance that noise is taken to have. It keeps L above 0, and at 1 for a flat channel. */
  private static final double NOISE = 1e-6;

  /** The cost of a squared pixel of disparity, which picks the nearest match along an edge. */
  private static final double DISTANCE_COST = 1e-4;

  private static final double FINEST_STEP = 1.0 / 16;

  private final Rgb planes;
  private final Region window;
  private final float[] green;
  private final Spline spline = new Spline();

  /** The disparities, and L at them. */
  record Result(Shift red, Shift blue, double colourLine) {}

  DisparitySearch(Rgb planes, Region window) {
    this.planes = planes;
    this.window = window;
    green = standardised(planes.green(), Shift.ZERO);
  }

  Result run(int maxShift) {
    Shift red = nearestMatch(planes.red(), maxShift);
    Shift blue = nearestMatch(planes.blue(), maxShift);
    for (double step = 0.5; step >= FINEST_STEP; step /= 2) {
      for (int round = 0; round < 2; round++) {
        red = refine(planes.red(), red, step, standardised(planes.blue(), blue));
        blue = refine(planes.blue(), blue, step, standardised(planes.red(), red));
      }
    }
    return new Result(
        red, blue, colourLine(standardised(planes.red(), red), standardised(planes.blue(), blue)));
  }

  private Shift nearestMatch(Plane plane, int maxShift) {
    Shift best = Shift.ZERO;
    double least = Double.POSITIVE_INFINITY;
    for (int y = -maxShift; y <= maxShift; y++) {
      for (int x = -maxShift; x <= maxShift; x++) {
        Shift shift = new Shift(x, y);
        double cost = DISTANCE_COST * (x * x + y * y) - dot(standardised(plane, shift), green);
        if (cost < least) {
          least = cost;
          best = shift;
        }
      }
    }
    return best;
  }

  /** The best of a disparity and its four neighbours, with the other channel held still. */
  private Shift refine(Plane plane, Shift start, double step, float[] other) {
    Shift best = start;
    double least = colourLine(standardised(plane, start), other);
    for (int[] way : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      Shift shift = new Shift(start.x() + way[0] * step, start.y() + way[1] * step);
      double value = colourLine(standardised(plane, shift), other);
      if (value < least) {
        least = value;
        best = shift;
      }
    }
    return best;
  }

  private double colourLine(float[] first, float[] second) {
    double a = dot(first, green);
    double b = dot(second, green);
    double c = dot(first, second);
    return 1 + 2 * a * b * c - a * a - b * b - c * c;
  }

  /** The shifted window less its mean and scaled, so that dot products are correlations. */
  private float[] standardised(Plane plane, Shift shift) {
    float[] values = new float[window.width() * window.height()];
    boolean whole = shift.x() == Math.rint(shift.x()) && shift.y() == Math.rint(shift.y());
    double sum = 0;
    for (int y = window.y(), i = 0; y < window.bottom(); y++) {
      for (int x = window.x(); x < window.right(); x++, i++) {
        values[i] =
            whole
                ? plane.get(x + (int) shift.x(), y + (int) shift.y())
                : spline.moveTo(plane.region(), x + shift.x(), y + shift.y()).value(plane);
        sum += values[i];
      }
    }
    float mean = (float) (sum / values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
    float scale = (float) (1 / Math.sqrt(dot(values, values) + NOISE * values.length));
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    return values;
  }

  private static double dot(float[] first, float[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += (double) first[i] * second[i];
    }
    return sum;
  }
}
