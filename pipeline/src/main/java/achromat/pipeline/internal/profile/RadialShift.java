package achromat.pipeline.internal.profile;

import achromat.align.ShiftField;
import achromat.pipeline.LensEstimate;

/**
 * lensfun's model {@code poly3}: for the point that green shows at the radius r, a channel lies at
 * r (b r² + c r + v). As in lensfun's own data, c is 0.
 *
 * @param growth v less 1
 */
record RadialShift(double b, double growth) {
  private static final int SAMPLES = 24;

  /**
   * The least-squares fit over the frame. What is not radial about its centre is lost.
   *
   * @param unit where r is 1, in the frame's pixels
   */
  static RadialShift fit(ShiftField field, LensEstimate frame, double unit) {
    double toField = 2 * unit / Math.hypot(frame.width(), frame.height());
    double r2 = 0;
    double r4 = 0;
    double r6 = 0;
    double linear = 0;
    double cubic = 0;
    for (int row = 0; row < SAMPLES; row++) {
      for (int column = 0; column < SAMPLES; column++) {
        double x = ((column + 0.5) / SAMPLES - 0.5) * frame.width() / unit;
        double y = ((row + 0.5) / SAMPLES - 0.5) * frame.height() / unit;
        double u = x * toField;
        double v = y * toField;
        double square = x * x + y * y;
        double outward = (x * field.dx().at(u, v) + y * field.dy().at(u, v)) / unit;
        r2 += square;
        r4 += square * square;
        r6 += square * square * square;
        linear += outward;
        cubic += outward * square;
      }
    }
    double determinant = r2 * r6 - r4 * r4;
    return new RadialShift(
        (r2 * cubic - r4 * linear) / determinant, (r6 * linear - r4 * cubic) / determinant);
  }

  /** {@code share} of this shift and {@code otherShare} of another. */
  RadialShift mix(double share, RadialShift other, double otherShare) {
    return new RadialShift(
        share * b + otherShare * other.b, share * growth + otherShare * other.growth);
  }
}
