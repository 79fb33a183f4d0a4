package achromat.pipeline.internal.profile;

import achromat.align.ShiftField;
import achromat.core.internal.Fade;
import achromat.pipeline.LensEstimate;

/** Whether two estimates can be of one lens, by their lateral colour. */
enum Resemblance {
  ALIKE,
  /**
   * One of them has too few edges to tell, or is unsure of the shift that they differ in. Or they
   * agree only in having next to no shift, as all good lenses do.
   */
  UNSURE,
  UNLIKE;

  /** Two pictures' fields differ by up to this in pixels, and this share of their size. */
  private static final double NOISE = 0.15;

  private static final double SHARE = 0.45;

  /** Fields below this, in pixels, would agree even if they stood at right angles. */
  private static final double TELLING_SHIFT = 0.2;

  /** Below this confidence, a shift or a blur tells nothing of which lens it is. */
  private static final double DOUBTFUL = 0.5;

  /** Compares estimates of frames of one shape, at any size and either way up. */
  static Resemblance of(LensEstimate first, LensEstimate second) {
    if (likeness(first, second) > 0) {
      return ALIKE;
    }
    LensEstimate placed = Frames.placedLike(first, second);
    boolean differ =
        differ(placed.lateral().red(), second.lateral().red(), second)
            || differ(placed.lateral().blue(), second.lateral().blue(), second);
    return differ && edges(first, second) >= DOUBTFUL ? UNLIKE : UNSURE;
  }

  /** How plainly they show one lens: 0 unless they are {@link #ALIKE}, and then rising to 1. */
  static double likeness(LensEstimate first, LensEstimate second) {
    LensEstimate placed = Frames.placedLike(first, second);
    ShiftField[] red = {placed.lateral().red(), second.lateral().red()};
    ShiftField[] blue = {placed.lateral().blue(), second.lateral().blue()};
    double gap = Math.max(gap(red[0], red[1], second), gap(blue[0], blue[1], second));
    double shift = Math.max(shared(red[0], red[1], second), shared(blue[0], blue[1], second));
    return Fade.in(gap, 1, 0.6)
        * Fade.in(shift, TELLING_SHIFT, 2 * TELLING_SHIFT)
        * Fade.in(edges(first, second), DOUBTFUL, 0.8);
  }

  private static double edges(LensEstimate first, LensEstimate second) {
    return Math.min(first.blur().confidence(), second.blur().confidence());
  }

  private static boolean differ(ShiftField a, ShiftField b, LensEstimate frame) {
    return gap(a, b, frame) >= 1 && !isDoubtful(a) && !isDoubtful(b);
  }

  /** The fields' difference, where 1 is the most that two pictures of one lens show. */
  private static double gap(ShiftField a, ShiftField b, LensEstimate frame) {
    double size = Math.max(size(a, frame), size(b, frame));
    return Pooling.distance(a, b, frame) / (NOISE + SHARE * size);
  }

  /** The shift that both are sure of, in pixels. */
  private static double shared(ShiftField a, ShiftField b, LensEstimate frame) {
    return Math.min(a.confidence() * size(a, frame), b.confidence() * size(b, frame));
  }

  private static double size(ShiftField field, LensEstimate frame) {
    return Pooling.distance(field, ShiftField.NONE, frame);
  }

  private static boolean isDoubtful(ShiftField field) {
    return field.confidence() > 0 && field.confidence() < DOUBTFUL;
  }
}
