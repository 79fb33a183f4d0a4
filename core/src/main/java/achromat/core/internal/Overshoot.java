package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;

/** What a filter's ringing may do at the ends of the scale. */
public final class Overshoot {
  private Overshoot() {}

  /**
   * Clips {@code result} to black and white, or to the source's own value where that is beyond
   * them, as in a float file.
   */
  public static void clip(Plane source, Plane result) {
    Region region = result.region();
    float[] before = source.data();
    float[] after = result.data();
    for (int y = region.y(); y < region.bottom(); y++) {
      int from = source.index(region.x(), y);
      int to = result.index(region.x(), y);
      for (int i = 0; i < region.width(); i++) {
        float value = after[to + i];
        if (value < 0) {
          after[to + i] = Math.min(0, before[from + i]);
        } else if (value > 1) {
          after[to + i] = Math.max(1, before[from + i]);
        }
      }
    }
  }
}
