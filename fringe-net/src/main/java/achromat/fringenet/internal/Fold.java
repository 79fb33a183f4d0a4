package achromat.fringenet.internal;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.List;

/**
 * Moves planes to and from the layout of every engine: rows of pixels, each pixel's channels side
 * by side. A block of {@code side} by {@code side} pixels becomes one, its channels ordered by row,
 * column and plane.
 *
 * @param pixelStep from one folded pixel to the next
 * @param rowStep from one folded row to the next
 */
public record Fold(int side, int pixelStep, int rowStep) {
  /** With no gaps, for {@code planes} planes that are {@code width} wide before folding. */
  public static Fold packed(int side, int planes, int width) {
    return new Fold(side, side * side * planes, side * planes * width);
  }

  /** Copies {@code area} of the planes to {@code target}, from index {@code to}. */
  public void pack(List<Plane> planes, Region area, float[] target, int to) {
    if (side == 2 && pixelStep == 16 && planes.size() == 4 && sharesRegion(planes)) {
      for (int y = 0; y < area.height(); y++) {
        int from = planes.get(0).index(area.x(), area.y() + y);
        packFour(planes, from, target, to + y / 2 * rowStep + y % 2 * 8, area.width() / 2);
      }
    } else {
      move(planes, area, target, to, true);
    }
  }

  /** The reverse of {@link #pack}. */
  public void unpack(float[] source, int from, List<Plane> planes, Region area) {
    move(planes, area, source, from, false);
  }

  private void move(List<Plane> planes, Region area, float[] folded, int start, boolean packs) {
    int count = area.width() / side;
    int depth = planes.size();
    for (int y = 0; y < area.height(); y++) {
      for (int p = 0; p < depth; p++) {
        float[] flat = planes.get(p).data();
        int inFlat = planes.get(p).index(area.x(), area.y() + y);
        int inFolded = start + y / side * rowStep + y % side * side * depth + p;
        if (!packs && side == 2 && pixelStep == 16 && count % 2 == 0) {
          unpackUsual(folded, inFolded, depth, flat, inFlat, count);
          continue;
        }
        for (int x = 0; x < side; x++) {
          if (packs) {
            copy(flat, inFlat + x, side, folded, inFolded + x * depth, pixelStep, count);
          } else {
            copy(folded, inFolded + x * depth, pixelStep, flat, inFlat + x, side, count);
          }
        }
      }
    }
  }

  private static void copy(
      float[] source, int from, int fromStep, float[] target, int to, int toStep, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i * toStep] = source[from + i * fromStep];
    }
  }

  private static boolean sharesRegion(List<Plane> planes) {
    boolean shares = true;
    for (int p = 1; p < planes.size(); p++) {
      shares &= planes.get(p).region().equals(planes.get(0).region());
    }
    return shares;
  }

  /** One row of the shipped networks' four planes, with their steps as constants for speed. */
  private static void packFour(List<Plane> planes, int from, float[] folded, int to, int count) {
    float[] a = planes.get(0).data();
    float[] b = planes.get(1).data();
    float[] c = planes.get(2).data();
    float[] d = planes.get(3).data();
    for (int i = 0; i < count; i++) {
      folded[to + 16 * i] = a[from + 2 * i];
      folded[to + 16 * i + 1] = b[from + 2 * i];
      folded[to + 16 * i + 2] = c[from + 2 * i];
      folded[to + 16 * i + 3] = d[from + 2 * i];
      folded[to + 16 * i + 4] = a[from + 2 * i + 1];
      folded[to + 16 * i + 5] = b[from + 2 * i + 1];
      folded[to + 16 * i + 6] = c[from + 2 * i + 1];
      folded[to + 16 * i + 7] = d[from + 2 * i + 1];
    }
  }

  /** One row of one plane of their outputs, likewise, and unrolled. */
  private static void unpackUsual(
      float[] folded, int from, int depth, float[] flat, int to, int count) {
    for (int i = 0; i < count; i += 2) {
      flat[to + 2 * i] = folded[from + 16 * i];
      flat[to + 2 * i + 1] = folded[from + depth + 16 * i];
      flat[to + 2 * i + 2] = folded[from + 16 * i + 16];
      flat[to + 2 * i + 3] = folded[from + depth + 16 * i + 16];
    }
  }
}
