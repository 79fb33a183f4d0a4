package achromat.align;

import java.util.Collections;
import java.util.List;

/**
 * A cubic polynomial in two variables.
 *
 * @param coefficients of 1, u, v, u², uv, v², u³, u²v, uv² and v³
 */
public record Cubic(List<Double> coefficients) {
  /** The number of coefficients. */
  public static final int TERMS = 10;

  /** 0 everywhere. */
  public static final Cubic ZERO = new Cubic(Collections.nCopies(TERMS, 0.0));

  public Cubic {
    coefficients = List.copyOf(coefficients);
    if (coefficients.size() != TERMS || !coefficients.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a cubic has " + TERMS + " finite coefficients");
    }
  }

  /** What each coefficient multiplies at (u, v). */
  public static double[] terms(double u, double v) {
    return new double[] {1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
  }

  public double at(double u, double v) {
    List<Double> c = coefficients;
    double alongU =
        c.get(1) + u * (c.get(3) + u * c.get(6) + v * c.get(7)) + v * (c.get(4) + v * c.get(8));
    return c.get(0) + u * alongU + v * (c.get(2) + v * (c.get(5) + v * c.get(9)));
  }
}
