package achromat.pipeline.internal;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.formats.internal.photo.Developed;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Keeps what lies under transparent pixels out of a correction. Files hold black there, or anything
 * at all, and every filter would pull it into the picture.
 */
public final class Transparency {
  private Transparency() {}

  /**
   * The photo's pixels with each transparent one like the nearest that shows; or the very same
   * pixels, if none is transparent.
   */
  public static Pixels filled(Developed photo) {
    Pixels source = photo.pixels();
    BitSet hidden = hidden(photo);
    if (hidden.isEmpty() || hidden.cardinality() == source.width() * source.height()) {
      return source;
    }
    Pixels filled = source.blank(source.depth());
    new Unchanged().correct(source, filled, Workers.ONE);
    int width = source.width();
    int size = width * source.height();
    // From the rim inwards, a ring at a time, until none is left. No edge arises on the way.
    int[] ring = hidden.stream().filter(i -> shownNeighbour(hidden, i, width, size) >= 0).toArray();
    while (ring.length > 0) {
      for (int i : ring) {
        copy(filled, shownNeighbour(hidden, i, width, size), i);
      }
      Arrays.stream(ring).forEach(hidden::clear);
      ring = nextRing(hidden, ring, width, size);
    }
    return filled;
  }

  /** Puts back what the photo holds under its transparent pixels. */
  public static void restore(Developed photo, Pixels result) {
    BitSet hidden = hidden(photo);
    int width = result.width();
    Rgb run = new Rgb(photo.pixels().transfer());
    for (int start = hidden.nextSetBit(0); start >= 0; ) {
      int end = Math.min(hidden.nextClearBit(start), (start / width + 1) * width);
      Region region = new Region(start % width, start / width, end - start, 1);
      result.write(photo.pixels().read(run.cover(region)), region);
      start = hidden.nextSetBit(end);
    }
  }

  private static BitSet hidden(Developed photo) {
    BitSet hidden = new BitSet();
    photo
        .alpha()
        .ifPresent(
            alpha -> {
              Plane row = new Plane();
              for (int y = 0; y < alpha.height(); y++) {
                float[] values =
                    alpha
                        .read(0, alpha.transfer(), row.cover(new Region(0, y, alpha.width(), 1)))
                        .data();
                for (int x = 0; x < alpha.width(); x++) {
                  if (values[x] == 0) {
                    hidden.set(y * alpha.width() + x);
                  }
                }
              }
            });
    return hidden;
  }

  /** The pixels to the left, to the right, above and below; -1 outside the frame. */
  private static int neighbour(int i, int which, int width, int size) {
    return switch (which) {
      case 0 -> i % width > 0 ? i - 1 : -1;
      case 1 -> i % width < width - 1 ? i + 1 : -1;
      case 2 -> i >= width ? i - width : -1;
      default -> i < size - width ? i + width : -1;
    };
  }

  private static int shownNeighbour(BitSet hidden, int i, int width, int size) {
    for (int which = 0; which < 4; which++) {
      int other = neighbour(i, which, width, size);
      if (other >= 0 && !hidden.get(other)) {
        return other;
      }
    }
    return -1;
  }

  private static int[] nextRing(BitSet hidden, int[] ring, int width, int size) {
    return Arrays.stream(ring)
        .flatMap(i -> IntStream.range(0, 4).map(which -> neighbour(i, which, width, size)))
        .filter(i -> i >= 0 && hidden.get(i))
        .distinct()
        .toArray();
  }

  private static void copy(Pixels pixels, int from, int to) {
    int n = pixels.channels();
    switch (pixels.depth()) {
      case BYTE -> System.arraycopy(pixels.bytes(), from * n, pixels.bytes(), to * n, n);
      case SHORT -> System.arraycopy(pixels.shorts(), from * n, pixels.shorts(), to * n, n);
      case FLOAT -> System.arraycopy(pixels.floats(), from * n, pixels.floats(), to * n, n);
    }
  }
}
