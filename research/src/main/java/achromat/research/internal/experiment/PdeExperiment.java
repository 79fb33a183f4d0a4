package achromat.research.internal.experiment;

import achromat.commands.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.eval.Metrics;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.research.internal.report.CropSheet;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The PDE report's score before and after its flow, on the most fringed crop of each picture. */
final class PdeExperiment implements Experiment {
  static final int SIZE = 160;

  @Override
  public int defaultSize() {
    return SIZE;
  }

  @Override
  public Report run(ExperimentInput input) throws FileException {
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put(
        "intensity, explicit", input.method("intensity, explicit", pde("intensity", "explicit")));
    methods.put("intensity", input.method("intensity", pde("intensity", "coarse-to-fine")));
    methods.put("gradient", input.method("gradient", pde("gradient", "coarse-to-fine")));
    List<Path> files = input.photographs();
    Table cases = new Table();
    CropSheet sheet = new CropSheet();
    ProgressLine line = input.progress(files.size());
    for (int f = 0; f < files.size(); f++) {
      line.show(f, "");
      String name = files.get(f).toString();
      Pixels picture = Metrics.read(files.get(f));
      Pixels crop =
          Pixels.of(
              picture.read(CropSheet.mostFringed(picture, input.size()), Transfer.SRGB),
              Depth.FLOAT);
      Region shown = CropSheet.mostFringed(crop, CropSheet.SIDE);
      sheet.add(name, "before", crop, shown);
      double before = Metrics.difference(crop);
      methods.forEach(
          (flow, method) -> {
            Pixels result = ExperimentInput.corrected(crop, method);
            double after = Metrics.difference(result);
            double drop = before > 0 ? 100 * (1 - after / before) : 0;
            cases.addPairs(
                "picture",
                name,
                "flow",
                flow,
                "before",
                before,
                "after",
                after,
                "drop_percent",
                drop);
            sheet.add(name, flow, result, shown);
          });
    }
    line.clear();
    return Report.of(cases, "flow", "pictures", Map.of("crops", sheet));
  }

  private static Settings pde(String energy, String solver) {
    return new Settings().method("pde").parameter("energy", energy).parameter("solver", solver);
  }
}
