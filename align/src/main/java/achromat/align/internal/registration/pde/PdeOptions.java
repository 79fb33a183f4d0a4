package achromat.align.internal.registration.pde;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of the flow, on encoded values with white at 1.
 *
 * @param energy what is compared with green
 * @param alpha the weight of that comparison
 * @param beta the weight of the flow's smoothness
 * @param solver how the energy is lowered
 * @param levels for coarse-to-fine: the pyramid's levels, each doubling the largest shift
 * @param iterations for coarse-to-fine: linearisations at the finest level, doubling at each
 *     coarser one
 * @param time for the explicit scheme: when the flow stops
 */
public record PdeOptions(
    Energy energy,
    double alpha,
    double beta,
    Solver solver,
    int levels,
    int iterations,
    double time) {
  /** The weights and the time are those that the report uses on photographs. */
  public static final PdeOptions DEFAULTS =
      new PdeOptions(Energy.GRADIENT, 50, 0.5, Solver.COARSE_TO_FINE, 3, 3, 10);

  /** The data term. */
  public enum Energy {
    /** Eq. 1 of the report: the values, which suits grey scenes only. */
    INTENSITY,
    /** Eq. 5: the gradients. */
    GRADIENT
  }

  /** The numerical method. */
  public enum Solver {
    /** Gauss-Newton on a pyramid. */
    COARSE_TO_FINE,
    /** The report's gradient descent, for small pictures. */
    EXPLICIT
  }

  public PdeOptions {
    requireRange("alpha", alpha, 0, 10_000);
    requireRange("beta", beta, 0.001, 10_000);
    requireRange("levels", levels, 1, 6);
    requireRange("iterations", iterations, 1, 100);
    requireRange("time", time, 0, 10_000);
  }
}
