package achromat.eval.internal.experiment;

import achromat.cli.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.eval.Metrics;
import achromat.eval.internal.report.CropSheet;
import achromat.eval.internal.report.Report;
import achromat.eval.internal.report.Table;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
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
  public Report run(Trial trial) throws FileException {
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put("intensity, explicit", pde("intensity", "explicit"));
    methods.put("intensity", pde("intensity", "coarse-to-fine"));
    methods.put("gradient", pde("gradient", "coarse-to-fine"));
    List<Path> files = trial.photographs();
    Table cases = new Table();
    CropSheet sheet = new CropSheet();
    ProgressLine line = trial.progress(files.size());
    for (int f = 0; f < files.size(); f++) {
      line.show(f, "");
      String name = files.get(f).toString();
      Pixels picture = Metrics.read(files.get(f));
      Pixels crop =
          Pixels.of(
              picture.read(CropSheet.mostFringed(picture, trial.size()), Transfer.SRGB),
              Depth.FLOAT);
      Region shown = CropSheet.mostFringed(crop, CropSheet.SIDE);
      sheet.add(name, "before", crop, shown);
      double before = Metrics.difference(crop);
      methods.forEach(
          (flow, method) -> {
            Pixels result = Trial.corrected(crop, method);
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
    return new Report(cases.meansBy("flow", "pictures"), cases, Map.of("crops", sheet::draw));
  }

  private static Method pde(String energy, String solver) {
    return Methods.create(
        new Settings().method("pde").parameter("energy", energy).parameter("solver", solver));
  }
}
