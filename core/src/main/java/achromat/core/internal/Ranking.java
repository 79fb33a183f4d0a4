package achromat.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Values in order, for quantiles under many sets of weights. Values that are NaN are left out. */
public final class Ranking {
  private final int[] order;
  private final double[] values;

  /** Ranks {@code values}, which are not copied. */
  public Ranking(double[] values) {
    this.values = values;
    // Each key is a value's rank as a float above its index, so that plain numbers are sorted.
    long[] keys = new long[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        int bits = Float.floatToIntBits((float) values[i]);
        keys[count++] = (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | i;
      }
    }
    Arrays.sort(keys, 0, count);
    order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = (int) keys[i];
    }
  }

  /** Ranks one measure of some things. */
  public static <T> Ranking of(List<T> things, ToDoubleFunction<T> measure) {
    double[] values = new double[things.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = measure.applyAsDouble(things.get(i));
    }
    return new Ranking(values);
  }

  /**
   * The value below which lies {@code share} of the weight, or {@code otherwise} if there is none.
   * It is the mean over a band of weight about that share, so it moves smoothly with the weights.
   */
  public double quantile(double[] weights, double share, double otherwise) {
    double total = 0;
    for (int i : order) {
      total += weights[i];
    }
    double band = Math.min(0.1, Math.min(share, 1 - share) / 2) * total;
    if (!(band > 0)) {
      return otherwise;
    }
    double start = share * total - band;
    double end = share * total + band;
    double below = 0;
    double sum = 0;
    for (int k = 0; k < order.length && below < end; k++) {
      double above = below + weights[order[k]];
      if (above > start) {
        sum += values[order[k]] * (Math.min(above, end) - Math.max(below, start));
      }
      below = above;
    }
    return sum / (2 * band);
  }
}
