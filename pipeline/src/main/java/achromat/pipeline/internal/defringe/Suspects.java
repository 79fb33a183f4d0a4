package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.pipeline.internal.blocks.Extremes;
import achromat.pipeline.internal.blocks.Overview;

/**
 * Where a fringe could be at all: near both a strong edge and a change of colour. The network's
 * changes are multiplied by this, so a place that is skipped for having none leaves no seam.
 */
final class Suspects {
  /** How many blocks away an edge can throw a fringe. */
  private static final int REACH = 3;

  /** The range of encoded brightness nearby. */
  private static final Ramp CONTRAST = new Ramp(0.1, 0.2);

  /** The range of red or blue less green nearby. */
  private static final Ramp COLOUR = new Ramp(0.025, 0.05);

  private Suspects() {}

  /** From 0 to 1 for each of the overview's blocks. */
  static Plane of(Overview overview) {
    Plane red = range(overview, Overview.Quantity.RED_LESS_GREEN, COLOUR);
    Plane blue = range(overview, Overview.Quantity.BLUE_LESS_GREEN, COLOUR);
    Planes.raise(red, blue);
    return Planes.product(red, range(overview, Overview.Quantity.BRIGHTNESS, CONTRAST), red);
  }

  private static Plane range(Overview overview, Overview.Quantity quantity, Ramp ramp) {
    Plane high = Extremes.spread(overview.extreme(quantity, true), REACH, true);
    return Planes.ramp(
        high.mix(1, high, -1, Extremes.spread(overview.extreme(quantity, false), REACH, false)),
        ramp);
  }
}
