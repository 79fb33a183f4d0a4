package achromat.align.internal.registration.bayer;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of the correction of a mosaic.
 *
 * @param block a block's side, in sites
 * @param rings how many rings, between 30% and 100% of the radius, blocks are chosen from
 * @param blocksPerRing the most blocks searched in a ring
 * @param subpixels the search's steps in one pixel
 * @param maxPercent the largest shift looked for, in percent of the distance from the centre
 * @param degree the even degree of the polynomial that gives the scale at each radius
 */
public record BayerRadialOptions(
    int block, int rings, int blocksPerRing, int subpixels, double maxPercent, int degree) {
  /** The paper's values, but for a search wider than its 0.3%; it gives no number of blocks. */
  public static final BayerRadialOptions DEFAULTS = new BayerRadialOptions(8, 7, 128, 2, 1, 6);

  public BayerRadialOptions {
    requireRange("block", block, 4, 64);
    requireRange("rings", rings, 1, 64);
    requireRange("blocksPerRing", blocksPerRing, 1, 10_000);
    requireRange("subpixels", subpixels, 1, 16);
    requireRange("maxPercent", maxPercent, 0.01, 5);
    if (degree < 0 || degree > 8 || degree % 2 != 0) {
      throw new IllegalArgumentException("degree must be 0, 2, 4, 6 or 8, not " + degree);
    }
  }
}
