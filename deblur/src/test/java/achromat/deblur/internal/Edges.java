package achromat.deblur.internal;

import achromat.deblur.GaussianPsf.Spread;

/** Blurred step edges, from their formula rather than from the kernels under test. */
final class Edges {
  private Edges() {}

  /** The normal distribution's integral, by a logistic fit that is good to 2e-4. */
  static double step(double z) {
    return 1 / (1 + Math.exp(-1.5976 * z - 0.070566 * z * z * z));
  }

  /** A disc with edges in every direction, each as wide as the Gaussian is across it. */
  static double disc(double x, double y, double radius, double angle, Spread spread) {
    double turn = Math.atan2(y, x) - angle;
    double width = Math.hypot(spread.sigma() * Math.cos(turn), spread.rho() * Math.sin(turn));
    return 0.1 + 0.7 * step((radius - Math.hypot(x, y)) / width);
  }
}
