package achromat.core.internal;

import static achromat.core.internal.ShiftKernels.TAPS;
import static achromat.core.internal.ShiftKernels.WEIGHTS_STEP;

import achromat.core.Plane;
import achromat.core.Region;

/**
 * The {@link Resampler} for a lens's shifts, which change by about a hundredth of a pixel from row
 * to row at most. So each few rows share their shifts, and the work of finding the weights. Its
 * results ring neither beside a step nor around a lone bright point. An instance serves one thread.
 */
public final class SmoothResampler {
  /** Row y of a plane of shifts serves the rows from {@code SHARING * y} on. */
  public static final int SHARING = 4;

  /** A field that leaves a whole shift and is back within so many pixels has hardly left it. */
  private static final int STRIDE = 16;

  private final Plane across = new Plane();
  private final float[] weights = new float[TAPS * WEIGHTS_STEP];

  /** The region of a plane of shifts that serves {@code area}. */
  public static Region shared(Region area) {
    int top = Math.floorDiv(area.y(), SHARING);
    return new Region(area.x(), top, area.width(), Tiles.ceilDiv(area.bottom(), SHARING) - top);
  }

  /**
   * Fills {@code target} from a source that reaches the {@link Resampler#halo} of the shifts past
   * it. {@code dy} serves the target, and {@code dx} also that halo above and below.
   */
  public Plane apply(Plane source, Plane dx, Plane dy, Plane target) {
    Region tall = target.region().grow(0, Resampler.halo(dy));
    if (!source.region().contains(tall.grow(Resampler.halo(dx), 0))
        || !dx.region().contains(shared(tall))
        || !dy.region().contains(shared(target.region()))) {
      throw new IllegalArgumentException("the planes are too small for " + target.region());
    }
    pass(source, 1, dx, across.cover(tall));
    pass(across, across.width(), dy, target);
    return target;
  }

  /** Cuts the rows into runs with the same whole shift, for which the kernel needs no gather. */
  private void pass(Plane source, int step, Plane shifts, Plane target) {
    Region region = target.region();
    Region groups = shared(region);
    float[] shift = shifts.data();
    for (int group = groups.y(); group < groups.bottom(); group++) {
      int row = shifts.index(0, group);
      int top = Math.max(region.y(), SHARING * group);
      int height = Math.min(region.bottom(), SHARING * (group + 1)) - top;
      for (int x = region.x(); x < region.right(); ) {
        float whole = (float) Math.floor(shift[row + x]);
        int end = Math.min(x + WEIGHTS_STEP, region.right());
        int width = runEnd(shift, row + x + 1, row + end, whole) - row - x;
        findWeights(shift, row + x, whole, width);
        move(source, step, (int) whole, new Region(x, top, width, height), target);
        x += width;
      }
    }
  }

  private static int runEnd(float[] shifts, int from, int to, float whole) {
    int i = from;
    while (i + STRIDE < to && shifts[i + STRIDE] >= whole && shifts[i + STRIDE] < whole + 1) {
      i += STRIDE;
    }
    return Resampler.runEnd(shifts, i, to, whole);
  }

  private void findWeights(float[] shifts, int from, float whole, int count) {
    ShiftKernels kernels = KernelProvider.best().shifts();
    for (int tap = 0, to = 0; tap < TAPS; tap++, to += WEIGHTS_STEP) {
      kernels.quartic(Resampler.QUARTICS, 5 * tap, shifts, from, whole, weights, to, count);
    }
  }

  private void move(Plane source, int step, int whole, Region run, Plane target) {
    ShiftKernels kernels = KernelProvider.best().shifts();
    int from = source.index(run.x(), run.y()) + (whole + 1 - Resampler.RADIUS) * step;
    int to = target.index(run.x(), run.y());
    for (int y = 0; y < run.height(); y++, from += source.width(), to += target.width()) {
      kernels.weigh(source.data(), from, step, weights, target.data(), to, run.width());
    }
  }
}
