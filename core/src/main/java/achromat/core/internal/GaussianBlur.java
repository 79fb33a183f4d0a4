package achromat.core.internal;

import achromat.core.Plane;

/** A round Gaussian blur, done as two passes and cut off at three standard deviations. */
public final class GaussianBlur {
  private final Filter across;
  private final Filter down;

  /** A blur whose standard deviation is {@code sigma} pixels, above 0. */
  public GaussianBlur(double sigma) {
    int radius = (int) Math.ceil(3 * sigma);
    double[] taps = new double[2 * radius + 1];
    for (int i = -radius; i <= radius; i++) {
      taps[i + radius] = Math.exp(-0.5 * i * i / (sigma * sigma));
    }
    across = Filter.horizontal(taps).normalised();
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
}
