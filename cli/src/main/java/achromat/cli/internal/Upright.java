package achromat.cli.internal;

/**
 * A frame as a viewer shows it. Pixels and estimates are as stored; people say "top left" of this.
 *
 * @param orientation EXIF's code, 1 to 8
 */
public record Upright(int storedWidth, int storedHeight, int orientation) {
  /** A position, in pixels from the frame's top-left corner. */
  public record Point(double x, double y) {}

  public int width() {
    return transposed() ? storedHeight : storedWidth;
  }

  public int height() {
    return transposed() ? storedWidth : storedHeight;
  }

  /** Where a stored position is shown. */
  public Point shown(double x, double y) {
    double across = mirroredAcross() ? storedWidth - x : x;
    double down = mirroredDown() ? storedHeight - y : y;
    return transposed() ? new Point(down, across) : new Point(across, down);
  }

  /** Where a shown position is stored. */
  public Point stored(double x, double y) {
    double across = transposed() ? y : x;
    double down = transposed() ? x : y;
    return new Point(
        mirroredAcross() ? storedWidth - across : across,
        mirroredDown() ? storedHeight - down : down);
  }

  private boolean transposed() {
    return orientation >= 5;
  }

  private boolean mirroredAcross() {
    return orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
  }

  private boolean mirroredDown() {
    return orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  }
}
