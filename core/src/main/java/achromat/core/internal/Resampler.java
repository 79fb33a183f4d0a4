package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;

/**
 * Lanczos-3 resampling by shifts that may differ at every pixel: the result at (x, y) is the source
 * at (x + dx, y + dy). It goes along x and then along y, which is exact to second order for the
 * smooth shifts of a lens. An instance keeps scratch memory, so it serves one thread.
 */
public final class Resampler {
  /** How far the filter reaches past the shifted position, in pixels. */
  public static final int RADIUS = 3;

  /** For each tap in turn, its weight as a quartic in the phase, highest power first. */
  static final float[] QUARTICS = quartics();

  private final Plane across = new Plane();
  private final Plane extended = new Plane();

  /** A new plane over the source's region, moved by one shift. The source is mirrored. */
  public static Plane shift(Plane source, double dx, double dy) {
    Region region = source.region();
    return warp(source, new Plane(region).fill((float) dx), new Plane(region).fill((float) dy));
  }

  /** A new plane over the shifts' region. The source is mirrored where it does not reach. */
  public static Plane warp(Plane source, Plane dx, Plane dy) {
    Region needed = dx.region().grow(halo(dx), halo(dy));
    Plane padded = source.region().contains(needed) ? source : source.crop(needed);
    return new Resampler().apply(padded, dx, dy, new Plane(dx.region()));
  }

  /** How far past a region the source must reach along the axis of these shifts. */
  public static int halo(Plane shifts) {
    float most =
        KernelProvider.best().largestMix(1, shifts.data(), 0, shifts.data(), shifts.size());
    return (int) most + 1 + RADIUS;
  }

  /**
   * Fills {@code target}, whose region {@code dy} shares, from a source that reaches {@link #halo}
   * past it. Where {@code dx} does not reach as far up and down, it is mirrored.
   */
  public Plane apply(Plane source, Plane dx, Plane dy, Plane target) {
    Region region = target.region();
    Region tall = region.grow(0, halo(dy));
    Plane columns = dx.region().contains(tall) ? dx : extended.cover(tall).copyFrom(dx);
    if (!source.region().contains(tall.grow(halo(columns), 0))) {
      throw new IllegalArgumentException(source.region() + " is too small to resample " + region);
    }
    pass(source, 1, columns, across.cover(tall));
    pass(across, across.width(), dy, target);
    return target;
  }

  /** The same for one shift everywhere, which is a plain filter along each axis. */
  public Plane apply(Plane source, float dx, float dy, Plane target) {
    Region region = target.region();
    int top = (int) Math.floor(dy) + 1 - RADIUS;
    across.cover(
        new Region(region.x(), region.y() + top, region.width(), region.height() + 2 * RADIUS - 1));
    Filter.of(taps(dx, new Region((int) Math.floor(dx) + 1 - RADIUS, 0, 2 * RADIUS, 1)))
        .apply(source, across);
    return Filter.of(taps(dy, new Region(0, top, 1, 2 * RADIUS))).apply(across, target);
  }

  private static Plane taps(float shift, Region support) {
    Plane taps = new Plane(support);
    float phase = shift - (float) Math.floor(shift);
    for (int q = 0; q < QUARTICS.length; q++) {
      taps.data()[q / 5] = taps.data()[q / 5] * phase + QUARTICS[q];
    }
    return taps;
  }

  /** Cuts each row into runs with the same whole shift, for which the kernel needs no gather. */
  private void pass(Plane source, int step, Plane shifts, Plane target) {
    Region region = target.region();
    float[] shift = shifts.data();
    for (int y = region.y(); y < region.bottom(); y++) {
      int row = shifts.index(0, y);
      for (int x = region.x(); x < region.right(); ) {
        float whole = (float) Math.floor(shift[row + x]);
        int end = runEnd(shift, row + x + 1, row + region.right(), whole) - row;
        int from = source.index(x, y) + ((int) whole + 1 - RADIUS) * step;
        KernelProvider.best()
            .interpolate(
                source.data(),
                from,
                step,
                QUARTICS,
                shift,
                row + x,
                whole,
                target.data(),
                target.index(x, y),
                end - x);
        x = end;
      }
    }
  }

  /** Where the shifts from {@code from} on first leave the whole shift {@code whole}. */
  static int runEnd(float[] shifts, int from, int to, float whole) {
    int i = from;
    while (i < to && shifts[i] >= whole && shifts[i] < whole + 1) {
      i++;
    }
    return i;
  }

  /** Each tap's weight as the quartic through five phases. The weights sum to 1 at every phase. */
  private static float[] quartics() {
    double[] phases = {0, 0.2, 0.5, 0.8, 1};
    float[] quartics = new float[2 * RADIUS * phases.length];
    for (int tap = 0; tap < 2 * RADIUS; tap++) {
      double[] sum = new double[phases.length];
      for (double node : phases) {
        double[] basis = {0, 0, 0, 0, weight(tap, node)};
        for (double other : phases) {
          for (int k = 0; other != node && k < basis.length; k++) {
            double raised = k + 1 < basis.length ? basis[k + 1] : 0;
            basis[k] = (raised - other * basis[k]) / (node - other);
          }
        }
        for (int k = 0; k < sum.length; k++) {
          sum[k] += basis[k];
          quartics[tap * sum.length + k] = (float) sum[k];
        }
      }
    }
    return quartics;
  }

  /**
   * Plain Lanczos weights move a ramp by up to 0.02 px less or more than asked, so the two nearest
   * taps trade what makes it exact.
   */
  private static double weight(int tap, double phase) {
    double sum = 0;
    double moment = 0;
    for (int t = 0; t < 2 * RADIUS; t++) {
      double distance = t + 1 - RADIUS - phase;
      sum += lanczos(distance);
      moment += lanczos(distance) * distance;
    }
    double trade = tap == RADIUS - 1 ? moment : tap == RADIUS ? -moment : 0;
    return (lanczos(tap + 1 - RADIUS - phase) + trade) / sum;
  }

  private static double lanczos(double x) {
    if (x == Math.rint(x)) {
      return x == 0 ? 1 : 0;
    }
    double angle = Math.PI * x;
    return RADIUS * Math.sin(angle) * Math.sin(angle / RADIUS) / (angle * angle);
  }
}
