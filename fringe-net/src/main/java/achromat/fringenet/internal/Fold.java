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
    int count = area.width() / side;
    for (int y = 0; y < area.height(); y++) {
      for (int k = 0; k < side * planes.size(); k++) {
        Plane plane = planes.get(k % planes.size());
        int from = plane.index(area.x() + k / planes.size(), area.y() + y);
        copy(plane.data(), from, side, target, to + start(y, planes) + k, pixelStep, count);
      }
    }
  }

  /** The reverse of {@link #pack}. */
  public void unpack(float[] source, int from, List<Plane> planes, Region area) {
    int count = area.width() / side;
    for (int y = 0; y < area.height(); y++) {
      for (int k = 0; k < side * planes.size(); k++) {
        Plane plane = planes.get(k % planes.size());
        int to = plane.index(area.x() + k / planes.size(), area.y() + y);
        copy(source, from + start(y, planes) + k, pixelStep, plane.data(), to, side, count);
      }
    }
  }

  private int start(int y, List<Plane> planes) {
    return y / side * rowStep + y % side * side * planes.size();
  }

  private static void copy(
      float[] source, int from, int fromStep, float[] target, int to, int toStep, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i * toStep] = source[from + i * fromStep];
    }
  }
}
