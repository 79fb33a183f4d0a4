package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.pipeline.internal.defringe.FringeMap;
import java.util.Optional;

/**
 * The first step of {@code auto}: what a picture shows. Nothing here is bent to steer the
 * correction.
 *
 * @param remaining the part of the lens's shifts that has not been corrected yet
 * @param drawn the share of the picture's edges that are drawn, not photographed
 * @param fringes where the network finds glow and bokeh colour
 * @param glow the picture's {@link Glow}, for the stages that have no such map; otherwise 0
 * @param networkChange what a {@link NetworkTrial} of the network gave; empty if none runs
 */
record Measurements(
    Lens lens,
    LateralColour remaining,
    double drawn,
    FringeMap fringes,
    double glow,
    Optional<NetworkTrial.Change> networkChange) {
  /** Whether no network ran, so that fringes are left to the Chang cascade, if to anything. */
  boolean withoutNetworks() {
    return networkChange.isEmpty();
  }
}
