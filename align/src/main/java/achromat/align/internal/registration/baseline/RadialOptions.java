package achromat.align.internal.registration.baseline;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of the radial model.
 *
 * @param terms how many of r, r³, r⁵ and r⁷ make up the shift
 * @param decentred whether a translation is fitted too, which frees the centre to first order
 * @param levels the pyramid's levels; each doubles the largest shift that can be found
 * @param iterations Gauss-Newton steps at each level
 */
public record RadialOptions(int terms, boolean decentred, int levels, int iterations) {
  /** Our values: Eboli et al. give none. */
  public static final RadialOptions DEFAULTS = new RadialOptions(3, true, 4, 6);

  public RadialOptions {
    requireRange("terms", terms, 1, 4);
    requireRange("levels", levels, 1, 5);
    requireRange("iterations", iterations, 1, 100);
  }
}
