package achromat.align.internal.registration.baseline;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of pyramidal Lucas-Kanade on patches.
 *
 * @param patch a patch's side, in pixels
 * @param overlap the part of its side that a patch shares with its neighbour
 * @param levels the pyramid's levels; each doubles the largest shift that can be found
 * @param iterations Gauss-Newton steps at each level
 */
public record PlkOptions(int patch, double overlap, int levels, int iterations) {
  /** The patches of Eboli et al., who do not give the rest. */
  public static final PlkOptions DEFAULTS = new PlkOptions(400, 0.25, 3, 6);

  public PlkOptions {
    requireRange("patch", patch, 32, 2048);
    requireRange("overlap", overlap, 0, 0.75);
    requireRange("levels", levels, 1, 6);
    requireRange("iterations", iterations, 1, 100);
  }
}
