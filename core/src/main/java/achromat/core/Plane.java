package achromat.core;

import achromat.core.internal.Border;
import achromat.core.internal.KernelProvider;
import java.util.Arrays;

/**
 * One channel as floats, row by row, over a {@link Region}. Pixels are addressed in the picture's
 * coordinates, so a tile and its halo line up with the picture without any offsets.
 */
public final class Plane {
  private Region region;
  private float[] data;

  /** An empty plane, to be {@linkplain #cover reused} tile after tile. */
  public Plane() {
    this(0, 0);
  }

  /** A plane of zeros with its corner at the origin. */
  public Plane(int width, int height) {
    this(Region.of(width, height));
  }

  /** A plane of zeros. */
  public Plane(Region region) {
    this.region = region;
    this.data = new float[Math.multiplyExact(region.width(), region.height())];
  }

  /** A value for each pixel. */
  @FunctionalInterface
  public interface Pattern {
    /** The value at column {@code x} of row {@code y}. */
    double at(int x, int y);
  }

  /** A plane filled from a function of position. */
  public static Plane of(Region region, Pattern pattern) {
    Plane plane = new Plane(region);
    for (int y = region.y(), i = 0; y < region.bottom(); y++) {
      for (int x = region.x(); x < region.right(); x++) {
        plane.data[i++] = (float) pattern.at(x, y);
      }
    }
    return plane;
  }

  /** Moves this plane to another region, keeping its memory. Its values are then undefined. */
  public Plane cover(Region next) {
    int size = Math.multiplyExact(next.width(), next.height());
    if (size > data.length) {
      // Tiles come in many sizes. With room to spare, few of them need a new array.
      data = new float[data.length == 0 || size > 1 << 20 ? size : size + size / 4];
    }
    region = next;
    return this;
  }

  public Region region() {
    return region;
  }

  public int width() {
    return region.width();
  }

  public int height() {
    return region.height();
  }

  /** The number of pixels. */
  public int size() {
    return region.width() * region.height();
  }

  /** The live samples, of which the first {@link #size} count. */
  public float[] data() {
    return data;
  }

  /** Where a pixel is in {@link #data}. */
  public int index(int x, int y) {
    return (y - region.y()) * region.width() + x - region.x();
  }

  public float get(int x, int y) {
    return data[index(x, y)];
  }

  public void set(int x, int y, float value) {
    data[index(x, y)] = value;
  }

  /** Sets every pixel. */
  public Plane fill(float value) {
    // By doubling: a copy is fast from the first call, where a loop waits for the compiler.
    Arrays.fill(data, 0, Math.min(1, size()), value);
    for (int done = 1; done < size(); done *= 2) {
      System.arraycopy(data, 0, data, done, Math.min(done, size() - done));
    }
    return this;
  }

  /** Sets every pixel to {@code a * first + b * second}. Both cover this plane, or are it. */
  public Plane mix(float a, Plane first, float b, Plane second) {
    if (!first.region.contains(region) || !second.region.contains(region)) {
      throw new IllegalArgumentException("the planes do not cover " + region);
    }
    int from = first.index(region.x(), region.y());
    int other = second.index(region.x(), region.y());
    // Planes of one width have no gaps between their rows.
    int run = first.width() == width() && second.width() == width() ? size() : width();
    for (int to = 0; to < size(); to += run, from += first.width(), other += second.width()) {
      KernelProvider.best().mix(a, first.data, from, b, second.data, other, data, to, run);
    }
    return this;
  }

  /** A new plane with these values over {@code wanted}, mirrored where it reaches outside. */
  public Plane crop(Region wanted) {
    return new Plane(wanted).copyFrom(this);
  }

  /** Fills this plane from {@code source}, mirrored where that does not reach. */
  public Plane copyFrom(Plane source) {
    Region from = source.region;
    int start = Math.min(Math.max(from.x(), region.x()), region.right());
    int end = Math.max(start, Math.min(from.right(), region.right()));
    for (int y = region.y(); y < region.bottom(); y++) {
      int row = Border.mirror(y - from.y(), from.height()) * from.width();
      int to = index(0, y);
      for (int x = region.x(); x < start; x++) {
        data[to + x] = source.data[row + Border.mirror(x - from.x(), from.width())];
      }
      if (end > start) {
        System.arraycopy(source.data, row + start - from.x(), data, to + start, end - start);
      }
      for (int x = end; x < region.right(); x++) {
        data[to + x] = source.data[row + Border.mirror(x - from.x(), from.width())];
      }
    }
    return this;
  }
}
