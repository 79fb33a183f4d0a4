package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RankingTest {
  @Property(seed = "1", tries = 30)
  void quantilesOfEvenlySpreadValuesAreWhereTheyShouldBe(@ForAll long seed) {
    List<Double> values = new ArrayList<>(List.of(Double.NaN));
    IntStream.range(0, 1000).forEach(i -> values.add(i - 499.5));
    Collections.shuffle(values, new Random(seed));
    double[] weights = new double[values.size()];
    Arrays.fill(weights, 3);
    for (double share : new double[] {0.04, 0.25, 0.5, 0.9}) {
      assertThat(Ranking.of(values, v -> v).quantile(weights, share, 7))
          .isCloseTo(1000 * share - 500, within(1e-6));
    }
  }

  @Example
  void aMedianMovesSmoothlyFromOneValueToTheOther() {
    Ranking two = new Ranking(new double[] {0, 1});
    double last = 0;
    for (int percent = 0; percent <= 100; percent++) {
      double median = two.quantile(new double[] {100 - percent, percent}, 0.5, 7);
      assertThat(median - last).isBetween(-1e-9, 0.051);
      last = median;
    }
    assertThat(last).isCloseTo(1, within(1e-9));
    assertThat(two.quantile(new double[2], 0.5, 7)).isEqualTo(7);
  }
}
