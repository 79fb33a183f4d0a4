package achromat.core.internal;

/** What lies outside a picture. */
public final class Border {
  private Border() {}

  /**
   * Reflects any index into {@code [0, size)} about the first and last pixels. These are not
   * repeated, so an index keeps its parity and a mosaic its pattern.
   */
  public static int mirror(int index, int size) {
    if (index >= 0 && index < size) {
      return index;
    } else if (size == 1) {
      return 0;
    }
    int folded = Math.floorMod(index, 2 * size - 2);
    return folded < size ? folded : 2 * size - 2 - folded;
  }
}
