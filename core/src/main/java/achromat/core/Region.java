package achromat.core;

/** A rectangle in a picture's pixel coordinates. It may reach outside the picture. */
public record Region(int x, int y, int width, int height) {
  public Region {
    if (width < 0 || height < 0) {
      throw new IllegalArgumentException("negative size " + width + "x" + height);
    }
  }

  /** The whole of a picture of this size. */
  public static Region of(int width, int height) {
    return new Region(0, 0, width, height);
  }

  /** The first column past the region. */
  public int right() {
    return x + width;
  }

  /** The first row past the region. */
  public int bottom() {
    return y + height;
  }

  /** This region with {@code margin} more pixels on every side. */
  public Region grow(int margin) {
    return grow(margin, margin);
  }

  /** This region with more columns on both sides, and more rows above and below. */
  public Region grow(int columns, int rows) {
    return new Region(x - columns, y - rows, width + 2 * columns, height + 2 * rows);
  }

  /** The pixels in both regions; there may be none. */
  public Region intersect(Region other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    return new Region(
        left,
        top,
        Math.max(0, Math.min(right(), other.right()) - left),
        Math.max(0, Math.min(bottom(), other.bottom()) - top));
  }

  /** Whether every pixel of {@code other} is in this region. */
  public boolean contains(Region other) {
    return other.x >= x && other.y >= y && other.right() <= right() && other.bottom() <= bottom();
  }

  // Written out, because the generated ones take a short run some 30 ms to link.
  @Override
  public boolean equals(Object other) {
    return other instanceof Region that
        && x == that.x
        && y == that.y
        && width == that.width
        && height == that.height;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * (31 * x + y) + width) + height;
  }
}
