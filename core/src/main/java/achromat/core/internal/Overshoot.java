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
    for (int y = region.y(); y < region.bottom(); y++) {
      KernelProvider.best()
          .clip(
              result.data(),
              result.index(region.x(), y),
              source.data(),
              source.index(region.x(), y),
              region.width());
    }
  }
}
