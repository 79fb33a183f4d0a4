package achromat.fringefilter.internal;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of the cascade. Levels are encoded values with white at 1, and equation numbers
 * are Eboli's.
 *
 * @param horizontalRadius L along rows, in pixels; it should span the widest fringe
 * @param verticalRadius L along columns, in pixels
 * @param tau the chroma below which a neighbour of the opposite hue still counts (Eq. 10)
 * @param alphaRed how much a neighbour's red chroma lowers its weight (Eq. 11)
 * @param alphaBlue the same for blue
 * @param betaRed how much red chroma discounts an edge's contrast, which protects colour (Eq. 17)
 * @param betaBlue the same for blue
 * @param gamma1 the upper limit of the contrast that earns full filtering (Eq. 16)
 * @param gamma2 its lower limit
 * @param rho0 the sharpening weight of the extreme on the fringe's side (Eq. 1)
 * @param rho2 that of the other extreme
 */
public record ChangOptions(
    int horizontalRadius,
    int verticalRadius,
    double tau,
    double alphaRed,
    double alphaBlue,
    double betaRed,
    double betaBlue,
    double gamma1,
    double gamma2,
    double rho0,
    double rho2) {
  /** The paper's values. */
  public static final ChangOptions DEFAULTS =
      new ChangOptions(7, 4, 0.059, 0.5, 1, 1, 0.25, 0.5, 0.25, -0.25, -0.125);

  public ChangOptions {
    requireRange("horizontalRadius", horizontalRadius, 1, 64);
    requireRange("verticalRadius", verticalRadius, 1, 64);
    requireRange("tau", tau, 0.001, 1);
    requireRange("alphaRed", alphaRed, 0, 10);
    requireRange("alphaBlue", alphaBlue, 0, 10);
    requireRange("betaRed", betaRed, 0, 10);
    requireRange("betaBlue", betaBlue, 0, 10);
    requireRange("gamma1", gamma1, 0.001, 1);
    requireRange("gamma2 (at most gamma1)", gamma2, 0.001, gamma1);
    requireRange("rho0", rho0, -1, 0);
    requireRange("rho2", rho2, -1, 0);
  }

  /** The pixel's own weight in Eq. 1, which makes the three sum to 1. */
  public double rho1() {
    return 1 - rho0 - rho2;
  }
}
