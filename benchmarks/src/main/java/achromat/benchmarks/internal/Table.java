package achromat.benchmarks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The benchmark's results as the lines of a Markdown table. */
final class Table {
  static final List<String> HEAD =
      List.of("| case | seconds | peak MB | cores busy | ratio |", "|---|--:|--:|--:|--:|");

  private Table() {}

  /** Timings taken in turn. The first also gets its time over that of the fastest of the others. */
  static List<String> rows(Map<String, Timing> timings, int cores) {
    double[] others =
        timings.values().stream().skip(1).mapToDouble(Timing::seconds).sorted().toArray();
    List<String> rows = new ArrayList<>();
    timings.forEach(
        (name, t) -> {
          boolean compared = rows.isEmpty() && others.length > 0;
          String ratio =
              compared ? String.format(Locale.ROOT, "%.2f ", t.seconds() / others[0]) : "";
          double busy = 100 * t.cpu() / t.seconds() / cores;
          rows.add(
              String.format(
                  Locale.ROOT,
                  "| %s | %.2f | %.0f | %.0f%% | %s|",
                  name,
                  t.seconds(),
                  t.megabytes(),
                  busy,
                  ratio));
        });
    return rows;
  }

  /** A stage's share, from 0 to 1, of a run's samples. */
  static String share(String stage, double share) {
    return String.format(
        Locale.ROOT, "| share of samples: %s | %.0f%% | | | |", stage, 100 * share);
  }
}
