package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Fade;
import achromat.core.internal.KernelProvider;

/** Smooth random patterns. */
public final class Clouds {
  private Clouds() {}

  /** Values from 0 to 1, drawn at points {@code size} pixels apart and blended between them. */
  public static Plane of(Region region, double size, Dice dice) {
    int columns = (int) (region.width() / size) + 3;
    float[] knots = new float[columns * ((int) (region.height() / size) + 3)];
    for (int i = 0; i < knots.length; i++) {
      knots[i] = (float) dice.between(0, 1);
    }
    double left = dice.between(0, 1);
    double top = dice.between(0, 1);
    Plane rows = new Plane(region.width(), knots.length / columns);
    for (int x = 0; x < region.width(); x++) {
      double at = left + x / size;
      float share = (float) Fade.in(at % 1, 0, 1);
      for (int y = 0, k = (int) at; y < rows.height(); y++, k += columns) {
        rows.set(x, y, knots[k] + share * (knots[k + 1] - knots[k]));
      }
    }
    Plane clouds = new Plane(region);
    int width = region.width();
    for (int y = 0; y < region.height(); y++) {
      double at = top + y / size;
      float share = (float) Fade.in(at % 1, 0, 1);
      int row = ((int) at) * width;
      KernelProvider.best()
          .mix(
              1 - share,
              rows.data(),
              row,
              share,
              rows.data(),
              row + width,
              clouds.data(),
              y * width,
              width);
    }
    return clouds;
  }
}
