package achromat.align.internal.registration.baseline;

import achromat.align.internal.registration.Pyramid;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of the picture made ready for Lucas-Kanade. The channels of a scene differ in level and
 * gain, so each is band-passed and divided by its local contrast, at every level of a pyramid.
 */
final class EdgeWindow {
  private static final GaussianBlur FINE = new GaussianBlur(1);
  private static final GaussianBlur WIDE = new GaussianBlur(3);

  /** In encoded levels. Detail fainter than this, such as noise, is not raised to full contrast. */
  private static final float CONTRAST_FLOOR = 0.01f;

  /** Nearer the window's border, in a level's pixels, the blurs see mirrored content. */
  private static final int MARGIN = 4;

  private final List<Level> levels = new ArrayList<>();

  /** A pixel of green, with its slopes. */
  record Sample(int x, int y, float value, float slopeX, float slopeY) {}

  /** One level: the samples of green that red and blue are matched to. */
  record Level(List<Sample> green, Plane red, Plane blue) {}

  EdgeWindow(Pixels picture, Region region, int levelCount) {
    Rgb planes = picture.read(region, Transfer.SRGB);
    List<Plane> red = Pyramid.of(planes.red(), levelCount);
    List<Plane> green = Pyramid.of(planes.green(), levelCount);
    List<Plane> blue = Pyramid.of(planes.blue(), levelCount);
    for (int n = 0; n < levelCount; n++) {
      List<Sample> samples = steepest(detail(green.get(n)), Math.max(2, 4 >> n));
      levels.add(new Level(samples, detail(red.get(n)), detail(blue.get(n))));
    }
  }

  Level level(int index) {
    return levels.get(index);
  }

  private static Plane detail(Plane plane) {
    Plane detail = FINE.apply(plane);
    Plane power = WIDE.apply(plane);
    float[] d = detail.data();
    float[] p = power.data();
    for (int i = 0; i < d.length; i++) {
      d[i] -= p[i];
      p[i] = d[i] * d[i];
    }
    float[] contrast = WIDE.apply(power).data();
    for (int i = 0; i < d.length; i++) {
      d[i] /= (float) Math.sqrt(contrast[i] + CONTRAST_FLOOR * CONTRAST_FLOOR);
    }
    return detail;
  }

  /** The steepest pixel of each cell: its neighbours would cost more and add little. */
  private static List<Sample> steepest(Plane plane, int cell) {
    Region all = plane.region();
    List<Sample> samples = new ArrayList<>();
    for (int top = all.y() + MARGIN; top + cell + MARGIN <= all.bottom(); top += cell) {
      for (int left = all.x() + MARGIN; left + cell + MARGIN <= all.right(); left += cell) {
        Sample best = new Sample(left, top, 0, 0, 0);
        float most = 0;
        for (int y = top; y < top + cell; y++) {
          for (int x = left; x < left + cell; x++) {
            float slopeX = (plane.get(x + 1, y) - plane.get(x - 1, y)) / 2;
            float slopeY = (plane.get(x, y + 1) - plane.get(x, y - 1)) / 2;
            float steepness = slopeX * slopeX + slopeY * slopeY;
            if (steepness > most) {
              most = steepness;
              best = new Sample(x, y, plane.get(x, y), slopeX, slopeY);
            }
          }
        }
        if (most > 1e-4f) {
          samples.add(best);
        }
      }
    }
    return samples;
  }
}
