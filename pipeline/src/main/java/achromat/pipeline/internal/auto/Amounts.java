package achromat.pipeline.internal.auto;

/** A user's amounts of sharpening and of defringing, each from 0 to 2. */
public record Amounts(double sharpen, double defringe) {
  /** Above 1, defringing does not go further but takes doubtful fringes too: from 0 to 1. */
  double eagerness() {
    return Math.max(0, defringe - 1);
  }
}
