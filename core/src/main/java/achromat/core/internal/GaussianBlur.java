package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;

/** A round Gaussian blur, done as two passes and cut off at three standard deviations. */
public final class GaussianBlur {
  private final Filter across;
  private final Filter down;

  /** A blur whose standard deviation is {@code sigma} pixels, above 0. */
  public GaussianBlur(double sigma) {
    int radius = (int) Math.ceil(3 * sigma);
    Region support = Region.of(1, 1).grow(radius, 0);
    across =
        Filter.normalised(Plane.of(support, (x, y) -> Math.exp(-0.5 * x * x / (sigma * sigma))));
    down = across.transposed();
  }

  /** How far the blur reaches, in pixels. */
  public int radius() {
    return across.radius();
  }

  /** A new plane over the source's region, which is mirrored at its borders. */
  public Plane apply(Plane source) {
    return down.apply(across.apply(source));
  }

  /** Fills {@code target} from a source that reaches {@link #radius} past it. */
  public Plane apply(Plane source, Plane scratch, Plane target) {
    across.apply(source, scratch.cover(target.region().grow(0, radius())));
    return down.apply(scratch, target);
  }

  /** The same at half the cost, where row y of {@code target} is the source's row 2y. */
  public Plane applyToEvenRows(Plane source, Plane scratch, Plane target) {
    down.applyToEvenRows(source, scratch.cover(target.region().grow(radius(), 0)));
    return across.apply(scratch, target);
  }
}
