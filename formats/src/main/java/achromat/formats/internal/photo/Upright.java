package achromat.formats.internal.photo;

import achromat.core.Region;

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

  /** Where a shown region is stored. */
  public Region stored(Region shown) {
    return between(stored(shown.x(), shown.y()), stored(shown.right(), shown.bottom()));
  }

  private static Region between(Point a, Point b) {
    return new Region(
        (int) Math.min(a.x, b.x),
        (int) Math.min(a.y, b.y),
        (int) Math.abs(a.x - b.x),
        (int) Math.abs(a.y - b.y));
  }

  boolean transposed() {
    return orientation >= 5;
  }

  boolean mirroredAcross() {
    return orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
  }

  boolean mirroredDown() {
    return orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  }
}
