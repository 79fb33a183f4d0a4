package achromat.pipeline.internal.profile;

import achromat.align.ShiftField;
import achromat.pipeline.LensEstimate;

/** Whether two estimates can be of one lens, by their lateral colour. */
enum Resemblance {
  ALIKE,
  /** One of them has too few edges to tell, or is unsure of the shift that they differ in. */
  UNSURE,
  UNLIKE;

  /** Two pictures' fields differ by up to this in pixels, and this share of their size. */
  private static final double NOISE = 0.15;

  private static final double SHARE = 0.45;

  /** Compares estimates of frames of one shape, at any size and either way up. */
  static Resemblance of(LensEstimate first, LensEstimate second) {
    LensEstimate placed = Frames.placedLike(first, second);
    if (placed.blur().confidence() < 0.5 || second.blur().confidence() < 0.5) {
      return UNSURE;
    }
    Resemblance red = of(placed.lateral().red(), second.lateral().red(), second);
    Resemblance blue = of(placed.lateral().blue(), second.lateral().blue(), second);
    return red == UNLIKE || blue == ALIKE ? red : blue;
  }

  private static Resemblance of(ShiftField a, ShiftField b, LensEstimate frame) {
    double size =
        Math.max(
            Pooling.distance(a, ShiftField.NONE, frame),
            Pooling.distance(b, ShiftField.NONE, frame));
    if (Pooling.distance(a, b, frame) < NOISE + SHARE * size) {
      return ALIKE;
    }
    return isDoubtful(a) || isDoubtful(b) ? UNSURE : UNLIKE;
  }

  private static boolean isDoubtful(ShiftField field) {
    return field.confidence() > 0 && field.confidence() < 0.5;
  }
}
