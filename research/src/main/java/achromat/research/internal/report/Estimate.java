package achromat.research.internal.report;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.TDistribution;

/** A table's cell that sums up several measurements. What one measurement cannot tell is NaN. */
sealed interface Estimate {
  double value();

  /** Its numbers for JSON and CSV, by what follows the column's name. */
  Map<String, Double> parts();

  /** For people, with the sign that a format has for ±. */
  String text(String plusMinus);

  /** A mean, and the sample standard deviation about it. */
  record Mean(double value, double deviation) implements Estimate {
    static Mean of(double[] values) {
      double mean = Arrays.stream(values).average().orElseThrow();
      double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
      return new Mean(
          mean, values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1)));
    }

    @Override
    public Map<String, Double> parts() {
      return new TreeMap<>(Map.of("", value, "_sd", deviation));
    }

    @Override
    public String text(String plusMinus) {
      return Digits.of(value, 5)
          + (Double.isNaN(deviation) ? "" : " " + plusMinus + " " + Digits.of(deviation, 2));
    }
  }

  /** The mean of paired differences, and its 95% interval by Student's t. */
  record Difference(double value, double low, double high) implements Estimate {
    static Difference of(double[] differences) {
      Mean mean = Mean.of(differences);
      int count = differences.length;
      double reach =
          count < 2
              ? Double.NaN
              : new TDistribution(count - 1).inverseCumulativeProbability(0.975)
                  * mean.deviation()
                  / Math.sqrt(count);
      return new Difference(mean.value(), mean.value() - reach, mean.value() + reach);
    }

    @Override
    public Map<String, Double> parts() {
      return new TreeMap<>(Map.of("", value, "_low", low, "_high", high));
    }

    @Override
    public String text(String plusMinus) {
      return Digits.of(value, 3)
          + (Double.isNaN(low) ? "" : " (" + Digits.of(low, 3) + ", " + Digits.of(high, 3) + ")");
    }
  }
}
