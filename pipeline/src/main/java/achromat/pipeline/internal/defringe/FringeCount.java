package achromat.pipeline.internal.defringe;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.Ramp;
import achromat.pipeline.internal.defringe.FringeMap.Cell;

/**
 * Counts a cell's fringed pixels, and tells glow from bokeh colour. An instance serves one thread.
 */
final class FringeCount {
  /** The change of encoded colour at which a pixel counts as plainly fringed. */
  private static final Ramp PLAIN = new Ramp(4.0 / 255, 14.0 / 255);

  /** The same for a glaring fringe. */
  private static final Ramp GLARING = new Ramp(25.0 / 255, 50.0 / 255);

  /** An edge's steepest step as a share of its height, from out of focus to sharp. */
  private static final Ramp SHARP = new Ramp(0.3, 0.45);

  /** Each pixel of the half-size picture is so many of the photograph's. */
  private static final int PIXELS = 4;

  private final Pixels half;
  private final Plane green = new Plane();
  private double violet;
  private double other;
  private double glaring;

  FringeCount(Pixels half) {
    this.half = half;
  }

  /** Adds a pixel's changes to red and to blue less green. */
  void add(float red, float blue) {
    double size = Math.sqrt((red * red + blue * blue) / 2);
    if (size > PLAIN.from()) {
      boolean bluish = blue < 0 && red < -blue / 2;
      double plain = PIXELS * PLAIN.at(size);
      violet += bluish ? plain : 0;
      other += bluish ? 0 : plain;
      glaring += PIXELS * GLARING.at(size);
    }
  }

  /** Puts the counts in the cell, and starts again. */
  void settle(Cell cell) {
    if (violet + other > 0) {
      double sharp = sharpness(cell.square().grow(FringeMap.CELL / 2));
      cell.glow = sharp * violet;
      cell.bokeh = (1 - sharp) * (violet + other);
      cell.glaring = glaring;
    }
    violet = 0;
    other = 0;
    glaring = 0;
  }

  /** Glow lies beside sharp or blown edges, and bokeh colour on soft ones. */
  private double sharpness(Region area) {
    float[] values = half.read(1, Transfer.SRGB, green.cover(area.grow(1))).data();
    int row = green.width();
    float most = 0;
    float least = 1;
    float step = 0;
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int i = green.index(area.x(), y), end = i + area.width(); i < end; i++) {
        most = values[i] > most ? values[i] : most;
        least = values[i] < least ? values[i] : least;
        float here = Math.abs(values[i + 1] - values[i]) + Math.abs(values[i + row] - values[i]);
        step = here > step ? here : step;
      }
    }
    return Math.max(Fade.in(most, 0.95, 1), SHARP.at(step / (most - least + 0.01)));
  }
}
