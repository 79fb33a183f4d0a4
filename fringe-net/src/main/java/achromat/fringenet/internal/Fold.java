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
    move(planes, area, target, to, true);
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
        if (side == 2 && pixelStep == 16 && count % 2 == 0) {
          if (packs) {
            packUsual(flat, inFlat, folded, inFolded, depth, count);
          } else {
            unpackUsual(folded, inFolded, depth, flat, inFlat, count);
          }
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

  /** The steps of the shipped networks, as constants and unrolled for speed. */
  private static void packUsual(
      float[] flat, int from, float[] folded, int to, int depth, int count) {
    for (int i = 0; i < count; i += 2) {
      folded[to + 16 * i] = flat[from + 2 * i];
      folded[to + depth + 16 * i] = flat[from + 2 * i + 1];
      folded[to + 16 * i + 16] = flat[from + 2 * i + 2];
      folded[to + depth + 16 * i + 16] = flat[from + 2 * i + 3];
    }
  }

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
