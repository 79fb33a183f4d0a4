package achromat.align.internal.registration;

import achromat.core.Region;

/**
 * A family of warps that is linear in its coefficients, each of which is a shift in pixels at the
 * frame's corner. In order: translation in x and y, rotation, and magnification times 1, r², r⁴ and
 * so on, with r from 0 at the frame's centre to 1 at its corners.
 */
public record WarpModel(Region frame, boolean translates, boolean rotates, int radialTerms) {
  /** The number of coefficients. */
  public int size() {
    return (translates ? 2 : 0) + (rotates ? 1 : 0) + radialTerms;
  }

  public double centreX() {
    return frame.x() + (frame.width() - 1) / 2.0;
  }

  public double centreY() {
    return frame.y() + (frame.height() - 1) / 2.0;
  }

  /** Half the frame's diagonal, in pixels. */
  public double radius() {
    return Math.sqrt(
            (double) frame.width() * frame.width() + (double) frame.height() * frame.height())
        / 2;
  }

  /** Fills {@code row} with each coefficient's shift at (x, y), projected on a direction. */
  void project(double x, double y, double alongX, double alongY, double[] row) {
    double u = (x - centreX()) / radius();
    double v = (y - centreY()) / radius();
    int i = 0;
    if (translates) {
      row[i++] = alongX;
      row[i++] = alongY;
    }
    if (rotates) {
      row[i++] = u * alongY - v * alongX;
    }
    for (double term = u * alongX + v * alongY; i < row.length; term *= u * u + v * v) {
      row[i++] = term;
    }
  }

  /** The member of the family with these coefficients. */
  public Warp warp(double... coefficients) {
    if (coefficients.length != size()) {
      throw new IllegalArgumentException(this + " takes " + size() + " coefficients");
    }
    double[] c = coefficients.clone();
    int firstRadial = c.length - radialTerms;
    double moveX = translates ? c[0] : 0;
    double moveY = translates ? c[1] : 0;
    double turn = rotates ? c[firstRadial - 1] : 0;
    double centreX = centreX();
    double centreY = centreY();
    double unit = 1 / radius();
    return (x, y) -> {
      double u = (x - centreX) * unit;
      double v = (y - centreY) * unit;
      double scale = 0;
      for (int i = c.length - 1; i >= firstRadial; i--) {
        scale = scale * (u * u + v * v) + c[i];
      }
      return new Shift(moveX + scale * u - turn * v, moveY + scale * v + turn * u);
    };
  }
}
