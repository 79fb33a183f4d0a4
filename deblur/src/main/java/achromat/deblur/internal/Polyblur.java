package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;

/**
 * Deblurs with a polynomial in the blur itself (Delbracio et al.): {@code a3 k³ + a2 k² + a1 k + b
 * δ}, whose gain at zero frequency is 1. An instance serves one thread.
 */
public final class Polyblur {
  /**
   * The polynomial's two parameters.
   *
   * @param alpha α, which lifts the middle frequencies
   * @param b the gain where the blur has left nothing, which is the gain on noise
   */
  public record Polynomial(double alpha, double b) {
    /** Eq. 6 of Eboli et al. with its misprint put right: {@code k*k - 3k + 3δ}. */
    public static final Polynomial PAPER = new Polynomial(2, 3);

    /** Highest power first, with no leading zero. */
    double[] coefficients() {
      double a3 = alpha / 2 - b + 2;
      double a2 = 3 * b - alpha - 6;
      double a1 = 5 - 3 * b + alpha / 2;
      return a3 == 0 ? new double[] {a2, a1, b} : new double[] {a3, a2, a1, b};
    }
  }

  /** A blur, which may vary over the picture. */
  @FunctionalInterface
  public interface Blur {
    /** Fills the target's region. */
    void apply(Plane source, Plane target);
  }

  private final double[] coefficients;
  private final Plane[] scratch = {new Plane(), new Plane()};

  public Polyblur(Polynomial polynomial) {
    coefficients = polynomial.coefficients();
  }

  /** How far past a target its source must reach, for a blur that reaches {@code radius}. */
  public int halo(int radius) {
    return radius * (coefficients.length - 1);
  }

  /** Fills {@code target} with the source, less the blur {@code kernel}. */
  public Plane apply(Plane source, Filter kernel, Plane target) {
    return apply(source, kernel::apply, kernel.radius(), target);
  }

  /** The same for any blur that reaches {@code radius}, by Horner's rule. */
  public Plane apply(Plane source, Blur blur, int radius, Plane target) {
    Plane sum = source;
    for (int i = 1; i < coefficients.length; i++) {
      int left = coefficients.length - 1 - i;
      Region region = target.region().grow(left * radius);
      Plane next = left == 0 ? target : scratch[i % 2].cover(region);
      blur.apply(sum, next);
      float scale = i == 1 ? (float) coefficients[0] : 1;
      sum = next.mix(scale, next, (float) coefficients[i], source);
    }
    return target;
  }
}
