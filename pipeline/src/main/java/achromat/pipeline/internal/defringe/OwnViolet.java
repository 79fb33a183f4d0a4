package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.internal.Halves;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.pipeline.internal.blocks.BlockMap;
import achromat.pipeline.internal.blocks.Extremes;

/**
 * How violet the things in a scene are themselves: as violet as the largest patch nearby that the
 * network leaves alone. A purple van so keeps its colour between its highlights too, where nothing
 * tells it from glow.
 */
public final class OwnViolet {
  /** A block's side, in squares of a {@link Proposal}. */
  private static final int BLOCK = 2;

  /** How many blocks away a violet thing counts. */
  private static final int REACH = 3;

  /** The share of a place's violet that the network takes, down to leaving it alone. */
  private static final Ramp LEFT_ALONE = new Ramp(0.25, 0.08);

  /** So much violet may be the faint end of a fringe. */
  private static final float TRACE = 0.03f;

  /** Violet is no more than so much of red less green, and {@link #OF_BLUE} of blue less green. */
  static final float OF_RED = 3;

  static final float OF_BLUE = 1.5f;

  private OwnViolet() {}

  /**
   * How far blue stands above green, unless it is a sky's cyan blue; from red and blue less green.
   */
  public static float of(float red, float blue) {
    // The lesser of two, and no less than 0, with no branch to guess wrongly.
    float limit = OF_RED * red + OF_BLUE * blue;
    float twice = blue + limit - Math.abs(blue - limit);
    return (twice + Math.abs(twice)) / 4;
  }

  /**
   * From planes of squares.
   *
   * @param left the violet that the network leaves
   * @param taken the share of it that the network takes
   * @param scratch a plane to overwrite
   */
  static BlockMap measure(Plane left, Plane taken, Plane scratch) {
    Plane kept = Planes.ramp(scratch.cover(taken.region()).copyFrom(taken), LEFT_ALONE);
    Plane blocks =
        Halves.shrink(Planes.product(kept, left, kept), new Plane(Halves.of(kept.region())));
    Plane near = Extremes.spread(blocks, REACH - 1, true);
    near.mix(0.5f, near, 0.5f, Extremes.spread(near, 1, true));
    return new BlockMap(Planes.ramp(near, new Ramp(TRACE, 1 + TRACE)), BLOCK * Proposal.SQUARE);
  }
}
