package achromat.pipeline.internal.defringe;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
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
  private final Plane inside = new Plane();
  private final Plane across = new Plane();
  private final Plane down = new Plane();
  private double violet;
  private double other;
  private double glaring;

  FringeCount(Pixels half) {
    this.half = half;
  }

  /** Puts in a cell the counts for the changes that {@code colours} holds. */
  void settle(Cell cell, Colours colours) {
    violet = 0;
    other = 0;
    glaring = 0;
    Region area = cell.square().intersect(half.region());
    for (int y = area.y(); y < area.bottom(); y++) {
      addRow(
          colours.redChange.data(),
          colours.blueChange.data(),
          colours.redChange.index(area.x(), y),
          area.width());
    }
    if (violet + other > 0) {
      double sharp = sharpness(cell.square().grow(FringeMap.CELL / 2));
      cell.glow = sharp * violet;
      cell.bokeh = (1 - sharp) * (violet + other);
      cell.glaring = glaring;
    }
  }

  private void addRow(float[] reds, float[] blues, int from, int count) {
    float least = (float) (2 * PLAIN.from() * PLAIN.from());
    for (int i = from; i < from + count; i++) {
      if (reds[i] * reds[i] + blues[i] * blues[i] > least) {
        add(reds[i], blues[i]);
      }
    }
  }

  /** Adds a pixel's changes to red and to blue less green. */
  private void add(float red, float blue) {
    double size = Math.sqrt((red * red + blue * blue) / 2);
    boolean bluish = blue < 0 && red < -blue / 2;
    double plain = PIXELS * PLAIN.at(size);
    violet += bluish ? plain : 0;
    other += bluish ? 0 : plain;
    glaring += PIXELS * GLARING.at(size);
  }

  /** Glow lies beside sharp or blown edges, and bokeh colour on soft ones. */
  private double sharpness(Region area) {
    Kernels kernels = KernelProvider.best();
    half.read(1, Transfer.SRGB, green.cover(area.grow(1)));
    float[] values = inside.cover(area).copyFrom(green).data();
    float most = kernels.largestMix(1, values, 0, values, inside.size());
    float[] others = across.cover(area).fill(1).data();
    float least = 1 - kernels.largestMix(1, others, -1, values, inside.size());
    difference(1, across);
    difference(green.width(), down.cover(area));
    // The sum of two sizes is the size of the values' sum or of their difference.
    float step =
        Math.max(
            kernels.largestMix(1, across.data(), 1, down.data(), inside.size()),
            kernels.largestMix(1, across.data(), -1, down.data(), inside.size()));
    return Math.max(Fade.in(most, 0.95, 1), SHARP.at(step / (most - least + 0.01)));
  }

  /** Fills {@code target} with how green changes to the value that is {@code step} further on. */
  private void difference(int step, Plane target) {
    Region area = target.region();
    for (int y = area.y(); y < area.bottom(); y++) {
      int at = green.index(area.x(), y);
      int to = target.index(area.x(), y);
      KernelProvider.best()
          .mix(1, green.data(), at + step, -1, green.data(), at, target.data(), to, area.width());
    }
  }
}
