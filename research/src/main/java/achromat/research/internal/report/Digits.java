package achromat.research.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people. */
public final class Digits {
  private Digits() {}

  /** With so many significant digits, and no exponent. */
  public static String of(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).toPlainString()
        : Double.toString(value);
  }
}
