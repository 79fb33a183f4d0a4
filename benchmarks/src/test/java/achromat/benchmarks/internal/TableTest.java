package achromat.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void theFirstRowIsSetAgainstTheFasterOfTheOthers() {
    Map<String, Timing> timings = new LinkedHashMap<>();
    timings.put("ours", new Timing(2, 3, 100));
    timings.put("slow", new Timing(10, 20, 200));
    timings.put("fast", new Timing(8, 8, 300));

    assertThat(Table.rows(timings, 2))
        .containsExactly(
            "| ours | 2.00 | 100 | 75% | 0.25 |",
            "| slow | 10.00 | 200 | 100% | |", "| fast | 8.00 | 300 | 50% | |");
  }

  @Test
  void aRowAloneHasNoRatio() {
    Timing median =
        Timing.median(List.of(new Timing(9, 9, 9), new Timing(1, 1, 1), new Timing(4, 2, 50)));

    assertThat(Table.rows(Map.of("ours", median), 1))
        .containsExactly("| ours | 4.00 | 50 | 50% | |");
  }
}
