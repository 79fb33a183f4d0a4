package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.List;
import java.util.stream.Stream;

/** What {@link Plane} lacks, and need not promise. */
public final class Planes {
  private Planes() {}

  /** Empty planes, to be {@linkplain Plane#cover reused} tile after tile. */
  public static List<Plane> empty(int count) {
    return Stream.generate(Plane::new).limit(count).toList();
  }

  /** Sets {@code target} to the product of two planes that cover it, or are it. */
  public static Plane product(Plane first, Plane second, Plane target) {
    Region region = target.region();
    if (!first.region().contains(region) || !second.region().contains(region)) {
      throw new IllegalArgumentException("the planes do not cover " + region);
    }
    // Planes of one width have no gaps between their rows.
    boolean gapless = first.width() == region.width() && second.width() == region.width();
    int rows = gapless ? region.height() : 1;
    for (int y = region.y(); y < region.bottom(); y += rows) {
      KernelProvider.best()
          .product(
              first.data(),
              first.index(region.x(), y),
              second.data(),
              second.index(region.x(), y),
              target.data(),
              target.index(region.x(), y),
              rows * region.width());
    }
    return target;
  }

  /** Sets {@code target} to the {@link Kernels#slope} of a plane that reaches a pixel past it. */
  public static Plane slope(Plane source, Plane target) {
    Region region = target.region();
    if (!source.region().contains(region.grow(1))) {
      throw new IllegalArgumentException(source.region() + " is too small for " + region);
    }
    for (int y = region.y(); y < region.bottom(); y++) {
      KernelProvider.best()
          .slope(
              source.data(),
              source.index(region.x(), y),
              source.width(),
              target.data(),
              target.index(region.x(), y),
              region.width());
    }
    return target;
  }

  /** Multiplies every pixel, in place. */
  public static Plane scale(Plane plane, float factor) {
    return plane.mix(factor, plane, 0, plane);
  }

  /** Replaces each value by where it lies between a ramp's ends, from 0 to 1 in a straight line. */
  public static Plane ramp(Plane plane, Ramp ramp) {
    float span = (float) (ramp.to() - ramp.from());
    KernelProvider.best().ramp(plane.data(), (float) ramp.from(), 1 / span, plane.size());
    return plane;
  }

  /**
   * Sets {@code target} to the extreme of each pixel and the two that are (dx, dy) before and after
   * it.
   */
  public static Plane extreme(Plane source, int dx, int dy, boolean largest, Plane target) {
    Region region = target.region();
    if (!source.region().contains(region.grow(dx, dy))) {
      throw new IllegalArgumentException(source.region() + " is too small for " + region);
    }
    int step = dx + dy * source.width();
    for (int y = region.y(); y < region.bottom(); y++) {
      KernelProvider.best()
          .extreme(
              source.data(),
              source.index(region.x(), y),
              -step,
              step,
              largest,
              target.data(),
              target.index(region.x(), y),
              region.width());
    }
    return target;
  }

  /**
   * Replaces each value by a {@link #ramp} of it over {@code divisors + floor}, which has its
   * region.
   */
  public static Plane rampOfRatio(Plane plane, Plane divisors, float floor, Ramp ramp) {
    float span = (float) (ramp.to() - ramp.from());
    float[] values = span == 1 ? plane.data() : scale(plane, 1 / span).data();
    KernelProvider.best()
        .rampOfRatio(values, divisors.data(), floor, (float) ramp.from() / span, plane.size());
    return plane;
  }

  /**
   * Keeps each value between those of two planes over the same region, in place. The lower bound
   * wins.
   */
  public static Plane clamp(Plane plane, Plane least, Plane most) {
    KernelProvider.best().clamp(plane.data(), 0, least.data(), most.data(), 0, plane.size());
    return plane;
  }

  /** Raises each value to that of another plane over the same region, in place. */
  public static Plane raise(Plane plane, Plane least) {
    return clamp(plane, least, plane);
  }

  /** The sum of a plane's values. */
  public static double sum(Plane plane) {
    float[] values = plane.data();
    double sum = 0;
    for (int i = 0, size = plane.size(); i < size; i++) {
      sum += values[i];
    }
    return sum;
  }
}
