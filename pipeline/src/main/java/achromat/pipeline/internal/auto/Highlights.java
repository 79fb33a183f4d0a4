package achromat.pipeline.internal.auto;

import achromat.core.Rgb;
import achromat.core.internal.Fade;
import achromat.core.internal.Luma;
import achromat.core.internal.Ramp;

/**
 * Limits what sharpening does beside blown highlights, where clipping has hidden what it would need
 * to know. A blown lamp's colour is all in its rim, so a coloured rim against the dark stays. And
 * no pixel there gets darker than the background, which would draw a line round the light.
 */
final class Highlights {
  /** How far from a pixel its background is looked at. */
  private static final int REACH = 7;

  private static final int DIAGONAL = 5;

  /** The brightest green nearby. */
  private static final Ramp BLOWN = new Ramp(0.85, 0.97);

  /** The largest channel of a place. */
  private static final Ramp DARK = new Ramp(0.4, 0.25);

  /** How many of the eight places around a pixel are dark. */
  private static final Ramp NIGHT = new Ramp(4, 6);

  /** A pixel's largest channel less its least. */
  private static final Ramp COLOURED = new Ramp(0.12, 0.35);

  private Highlights() {}

  /**
   * Changes {@code after} in one block, which the {@code limits} have measured.
   *
   * @param brightens from 0, where green may not change at all, to 1
   */
  static void limit(
      Rgb before, Rgb after, ChangeLimits limits, float brightens, int column, int row) {
    float blown = (float) BLOWN.at(limits.brightest(column, row));
    if (blown == 0) {
      return;
    }
    int side = ChangeLimits.BLOCK;
    for (int y = row * side; y < (row + 1) * side; y++) {
      for (int x = column * side; x < (column + 1) * side; x++) {
        int from = before.red().index(x, y);
        int to = after.red().index(x, y);
        spareColour(before, from, after, to, blown);
        float darkening = luma(before, from) - luma(after, to);
        if (darkening > 0) {
          float lift =
              brightens * blown * Math.min(darkening, background(before, from) - luma(after, to));
          for (int c = 0; c < 3 && lift > 0; c++) {
            after.plane(c).data()[to] += lift;
          }
        }
      }
    }
  }

  private static void spareColour(Rgb before, int from, Rgb after, int to, float blown) {
    float least =
        Math.min(
            before.red().data()[from],
            Math.min(before.green().data()[from], before.blue().data()[from]));
    float share = blown * (float) COLOURED.at(largest(before, from) - least);
    if (share == 0) {
      return;
    }
    double dark = 0;
    for (int k = 0; k < 4; k++) {
      int step = step(k, before);
      dark += DARK.at(largest(before, from + step)) + DARK.at(largest(before, from - step));
    }
    share *= (float) NIGHT.at(dark);
    for (int c = 0; c < 3; c++) {
      float[] data = after.plane(c).data();
      data[to] += share * (before.plane(c).data()[from] - data[to]);
    }
  }

  /** To one of the eight places around a pixel; the other four lie opposite. */
  private static int step(int k, Rgb picture) {
    int row = picture.red().width();
    return k == 0 ? REACH : k == 1 ? REACH * row : DIAGONAL * (row + (k == 2 ? 1 : -1));
  }

  private static float largest(Rgb picture, int at) {
    return Math.max(
        picture.red().data()[at], Math.max(picture.green().data()[at], picture.blue().data()[at]));
  }

  /**
   * The darkest of eight places around a pixel. A twig against the sky has no background in this
   * sense, so it is 0 where two opposite places are both far brighter than the pixel.
   */
  private static float background(Rgb picture, int at) {
    float here = luma(picture, at);
    float darkest = 1;
    float between = 0;
    for (int k = 0; k < 4; k++) {
      int step = step(k, picture);
      float darker = Math.min(luma(picture, at + step), luma(picture, at - step));
      darkest = Math.min(darkest, darker);
      between = Math.max(between, darker);
    }
    return darkest * (float) Fade.in(between - here, 0.3, 0.15);
  }

  private static float luma(Rgb picture, int at) {
    return Luma.of(picture.red().data()[at], picture.green().data()[at], picture.blue().data()[at]);
  }
}
