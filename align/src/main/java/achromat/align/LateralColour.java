package achromat.align;

/**
 * Red's and blue's shifts from green.
 *
 * @param softness the standard deviation, in pixels, by which the camera blurred colour after the
 *     lens had shifted it, as noise reduction and JPEG do; finer detail is in place already
 */
public record LateralColour(ShiftField red, ShiftField blue, double softness) {
  /** No shifts. */
  public static final LateralColour NONE = new LateralColour(ShiftField.NONE, ShiftField.NONE, 0);

  public LateralColour {
    if (!(softness >= 0 && softness <= 4)) {
      throw new IllegalArgumentException("softness must be 0 to 4, not " + softness);
    }
  }

  /** Whether there is a shift to correct. */
  public boolean found() {
    return red.confidence() > 0 || blue.confidence() > 0;
  }
}
