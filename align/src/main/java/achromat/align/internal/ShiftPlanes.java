package achromat.align.internal;

import achromat.align.Cubic;
import achromat.align.ShiftField;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Resampler;
import achromat.core.internal.SmoothResampler;

/**
 * Resamples by the corrected share of a shift field, on the picture's pixels or on a lattice of
 * them. It serves one thread.
 */
final class ShiftPlanes {
  /** No shift is longer along either axis, in pixels, however a field runs wild in a corner. */
  static final int MAX_SHIFT = 20;

  /** The square of the Lebesgue constant of four even nodes: what a cubic can do between them. */
  private static final double BETWEEN_NODES = 2.7;

  private final Plane dx = new Plane();
  private final Plane dy = new Plane();
  private final FramePosition position;
  private final SmoothResampler resampler = new SmoothResampler();
  private final Plane columns = new Plane();
  private Region area = Region.of(0, 0);

  /** Every {@code step}-th pixel from (left, top). */
  record Grid(int step, int left, int top) {
    static final Grid PIXELS = new Grid(1, 0, 0);
  }

  ShiftPlanes(Region frame) {
    position = new FramePosition(frame);
  }

  /** How far past {@code area} a source must reach, in the picture's pixels. */
  int halo(ShiftField field, Region area) {
    Region around = area.grow(3 * MAX_SHIFT);
    return Math.max(halo(field.dx(), around), halo(field.dy(), around));
  }

  private int halo(Cubic shift, Region area) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < 16; i++) {
      double u = position.u(area.x() + area.width() * (i % 4) / 3.0);
      double v = position.v(area.y() + area.height() * Math.floorDiv(i, 4) / 3.0);
      double value = shift.at(u, v);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    double bound = Math.abs(most + least) / 2 + BETWEEN_NODES * (most - least) / 2;
    // A hundredth more, for the rounding of the sampled shifts.
    return (int) Math.min(MAX_SHIFT, bound + 0.01) + 1 + Resampler.RADIUS;
  }

  /** Samples the field, forwards for a sign of 1 or backwards for -1, over a region of a grid. */
  ShiftPlanes over(Region area, Grid grid, ShiftField field, int sign) {
    double share = sign * field.confidence() / grid.step();
    this.area = area;
    float[] us = columns.cover(Region.of(area.width(), 1)).data();
    for (int i = 0; i < area.width(); i++) {
      us[i] = (float) position.u(grid.left() + grid.step() * (area.x() + i));
    }
    sample(field.dy(), share, grid, dy.cover(SmoothResampler.shared(area)));
    Region tall = area.grow(0, Resampler.halo(dy));
    sample(field.dx(), share, grid, dx.cover(SmoothResampler.shared(tall)));
    return this;
  }

  /** The shift along x at a pixel of the region that was last sampled. */
  float dx(int x, int y) {
    return dx.get(x, Math.floorDiv(y, SmoothResampler.SHARING));
  }

  /** The same along y. */
  float dy(int x, int y) {
    return dy.get(x, Math.floorDiv(y, SmoothResampler.SHARING));
  }

  /** Fills {@code target} over the region that was last sampled. */
  Plane move(Plane source, Plane target) {
    return resampler.apply(source, dx, dy, target.cover(area));
  }

  private void sample(Cubic cubic, double share, Grid grid, Plane into) {
    Region region = into.region();
    double[] c = new double[Cubic.TERMS];
    for (int k = 0; k < c.length; k++) {
      c[k] = share * cubic.coefficients().get(k);
    }
    float[] inU = new float[5];
    for (int y = region.y(); y < region.bottom(); y++) {
      double middle = SmoothResampler.SHARING * (y + 0.5) - 0.5;
      double v = position.v(grid.top() + grid.step() * middle);
      inU[4] = (float) (c[0] + v * (c[2] + v * (c[5] + v * c[9])));
      inU[3] = (float) (c[1] + v * (c[4] + v * c[8]));
      inU[2] = (float) (c[3] + v * c[7]);
      inU[1] = (float) c[6];
      int to = into.index(region.x(), y);
      KernelProvider.best()
          .shifts()
          .quartic(inU, 0, columns.data(), 0, 0, into.data(), to, region.width());
    }
    limit(into, (float) MAX_SHIFT / grid.step());
  }

  private static void limit(Plane shifts, float limit) {
    float[] values = shifts.data();
    if (KernelProvider.best().largestMix(1, values, 0, values, shifts.size()) > limit) {
      for (int i = 0; i < shifts.size(); i++) {
        values[i] = Math.max(-limit, Math.min(limit, values[i]));
      }
    }
  }
}
