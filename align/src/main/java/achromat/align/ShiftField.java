package achromat.align;

/**
 * Lateral colour: what green shows at a point, red or blue shows {@code (dx, dy)} pixels further
 * on. The polynomials take (u, v): the distance right of and below the frame's centre, in halves of
 * its diagonal. A full cubic needs no optical centre, so it fits crops and decentred lenses.
 *
 * @param confidence from 0 to 1: the share of the shift that is corrected
 */
public record ShiftField(Cubic dx, Cubic dy, double confidence) {
  /** No shift. */
  public static final ShiftField NONE = new ShiftField(Cubic.ZERO, Cubic.ZERO, 0);

  public ShiftField {
    if (!(confidence >= 0 && confidence <= 1)) {
      throw new IllegalArgumentException("confidence must be 0 to 1, not " + confidence);
    }
  }

  /** The same field with its confidence scaled by {@code share}, from 0 to 1. */
  public ShiftField doubted(double share) {
    return new ShiftField(dx, dy, share * confidence);
  }

  /** The length of the shift at (u, v), in pixels. */
  public double length(double u, double v) {
    return Math.hypot(dx.at(u, v), dy.at(u, v));
  }
}
