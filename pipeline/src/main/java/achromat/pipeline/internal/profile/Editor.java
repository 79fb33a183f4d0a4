package achromat.pipeline.internal.profile;

import achromat.align.LateralColour;
import achromat.core.internal.Fade;

/** The editors that a lensfun file has an entry for. */
enum Editor {
  DARKTABLE(0.8, 1.7),
  /** It moves linear light, and the same shift reverses fine detail more than in darktable. */
  RAWTHERAPEE(0.6, 1.6);

  private static final double LEAST_SHARE = 0.25;

  /** Between these softnesses, in pixels, the share falls from 1 to the least. */
  private final double crisp;

  private final double smooth;

  Editor(double crisp, double smooth) {
    this.crisp = crisp;
    this.smooth = smooth;
  }

  /**
   * How much of a shift the editor should undo. Where a camera has smoothed colour, only the coarse
   * detail is still shifted. lensfun moves the fine detail too, which gains a reversed fringe, so
   * that the whole shift can leave more colour at edges than none.
   */
  double share(LateralColour lateral) {
    return 1 - (1 - LEAST_SHARE) * Fade.in(lateral.softness(), crisp, smooth);
  }
}
