package achromat.research.internal.experiment;

import achromat.core.FileException;
import achromat.core.Workers;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.FringeScores;
import achromat.formats.internal.Photos;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Table 2 of Petersson et al.: VCD of raw files, developed with and without their correction. */
final class VcdExperiment implements Experiment {
  static final int SIZE = 10;

  @Override
  public int defaultSize() {
    return SIZE;
  }

  @Override
  public Report run(ExperimentInput input) throws FileException {
    Method method = input.method("bayer-radial", new Settings().method("bayer-radial"));
    Table table = new Table();
    Table scores = new Table();
    for (Path file : input.photographs()) {
      Optional<Raw> raw = table.rows().size() < input.size() ? read(file, input) : Optional.empty();
      if (raw.isPresent()) {
        Method.RawStep step = method.correct(raw.get().mosaic(), Workers.all());
        FringeScores.Differences before = differences(raw.get());
        FringeScores.Differences after = differences(raw.get().withMosaic(step.mosaic()));
        table.addPairs(
            "picture", String.valueOf(file.getFileName()),
            "red_before", before.vcdRed(),
            "red_after", after.vcdRed(),
            "blue_before", before.vcdBlue(),
            "blue_after", after.vcdBlue(),
            "found", step.findings().summary());
        score(scores, file, "none", before);
        score(scores, file, "bayer-radial", after);
      }
    }
    if (table.rows().isEmpty()) {
      throw new IllegalStateException("this experiment needs Bayer data, and no INPUT has any");
    }
    Report compared = Report.of(scores, "method", "pictures", Map.of());
    // The summary has a row for each file, as the paper's table has.
    return new Report(table, compared.summary(), compared.differences(), table, Map.of());
  }

  private static void score(
      Table scores, Path file, String method, FringeScores.Differences found) {
    scores.addPairs(
        "picture", file.toString(),
        "method", method,
        "vcd_red", found.vcdRed(),
        "vcd_blue", found.vcdBlue());
  }

  /** A folder of raw files often holds other pictures too. */
  private static Optional<Raw> read(Path file, ExperimentInput input) {
    try {
      if (Photos.read(file) instanceof Raw raw) {
        return Optional.of(raw);
      }
      input.note(file + ": not Bayer data; passed over");
    } catch (FileException e) {
      input.note(e.getMessage() + "; passed over");
    }
    return Optional.empty();
  }

  private static FringeScores.Differences differences(Raw raw) {
    return FringeScores.differences(Channels.of(Development.of(raw, Workers.all()).pixels()));
  }
}
