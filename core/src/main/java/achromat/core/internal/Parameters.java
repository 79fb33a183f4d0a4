package achromat.core.internal;

import java.math.BigDecimal;

/** Checks a method's parameters, with messages that say what is allowed. */
public final class Parameters {
  private Parameters() {}

  /** Refuses NaN and any value outside {@code [least, most]}. */
  public static void requireRange(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
    }
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
