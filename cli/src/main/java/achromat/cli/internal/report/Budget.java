package achromat.cli.internal.report;

/**
 * How much of each picture a page holds: the more pictures, the less.
 *
 * @param preview the longer side of the whole frame, in pixels
 * @param twoPreviews whether the whole frame is there before as well as after
 * @param crops how many 100% crops there are
 * @param side a crop's side, in pixels
 * @param quality of the JPEGs
 */
public record Budget(int preview, boolean twoPreviews, int crops, int side, int quality) {
  /** Pictures past this many are listed, not shown. */
  public static final int MOST_SHOWN = 300;

  public static Budget of(int pictures) {
    if (pictures <= 4) {
      return new Budget(1400, true, 4, 264, 88);
    } else if (pictures <= 20) {
      return new Budget(800, true, 3, 264, 80);
    }
    return pictures <= 60 ? new Budget(560, false, 2, 240, 78) : new Budget(340, false, 1, 200, 76);
  }
}
