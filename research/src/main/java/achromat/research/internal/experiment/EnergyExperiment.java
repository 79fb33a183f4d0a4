package achromat.research.internal.experiment;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Registration;
import achromat.align.internal.registration.Warp;
import achromat.commands.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.FringeScores;
import achromat.eval.internal.metric.Patches;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.pipeline.Fringe;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Registered;
import achromat.research.internal.report.CumulativePlot;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import picocli.CommandLine.ParameterException;

/** Figure 6b of Eboli et al.: E of deblurred patches, after the network or after a baseline. */
final class EnergyExperiment implements Experiment {
  static final int SIZE = 45;
  private static final int PATCH = 400;

  /** Corrected but not scored, so that no method is judged on a mirrored border. */
  private static final int MARGIN = 16;

  private static final String NETWORK = "network";

  @Override
  public int defaultSize() {
    return SIZE;
  }

  @Override
  public Report run(ExperimentInput input) throws FileException {
    List<Path> files = input.photographs();
    Method deblur = input.method("deblurred only", onePatch("two-step").fringe(Fringe.NONE));
    Method network = network(input);
    Registration wholeFrame =
        ((Registered) input.method("radial", new Settings().method("radial"))).registration();
    Table cases = new Table();
    CumulativePlot plot = new CumulativePlot("E");
    ProgressLine line = input.progress(input.size());
    int done = 0;
    for (int f = 0; f < files.size() && done < input.size(); f++) {
      Photo photo = Photos.read(files.get(f));
      Pixels picture = Development.of(photo, Workers.all()).pixels();
      Transfer transfer = photo instanceof Raw ? Transfer.LINEAR : picture.transfer();
      // The radial model needs the whole frame.
      ChannelWarps radial = wholeFrame.estimate(picture, Workers.all());
      List<Region> patches = new ArrayList<>(Patches.inside(picture.region(), PATCH));
      Collections.shuffle(patches, new Random(input.seed() + f));
      int share = Tiles.ceilDiv(input.size() - done, files.size() - f);
      for (Region patch : patches.subList(0, Math.min(share, patches.size()))) {
        line.show(done++, "");
        Region area = patch.grow(MARGIN);
        Pixels blurred = Pixels.of(picture.read(area, transfer), Depth.FLOAT);
        Map<String, Pixels> results =
            baselines(input, ExperimentInput.corrected(blurred, deblur), radial, area);
        results.put(NETWORK, ExperimentInput.corrected(blurred, network));
        Map<String, Double> energies = new LinkedHashMap<>();
        results.forEach(
            (name, result) ->
                energies.put(
                    name,
                    FringeScores.energy(Channels.of(result).over(result.region().grow(-MARGIN)))));
        double least = Collections.min(energies.values());
        for (var energy : energies.entrySet()) {
          plot.add(energy.getKey(), energy.getValue());
          cases.addPairs(
              "picture", files.get(f).toString(),
              "x", patch.x(),
              "y", patch.y(),
              "method", energy.getKey(),
              "energy", energy.getValue(),
              "share_lowest", energy.getValue() <= least ? 1.0 : 0.0);
        }
      }
    }
    line.clear();
    Report report = Report.of(cases, "method", "patches", Map.of("energy", plot));
    report.summary().addColumn("median_energy", "method", method -> plot.quantile(method, 0.5));
    return report;
  }

  private static Method network(ExperimentInput input) {
    Settings settings = onePatch("two-step");
    input.model().ifPresent(settings::model);
    try {
      return input.method(NETWORK, settings);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(input.command(), e.getMessage(), e);
    }
  }

  private static Map<String, Pixels> baselines(
      ExperimentInput input, Pixels deblurred, ChannelWarps radial, Region area) {
    Map<String, Pixels> results = new LinkedHashMap<>();
    results.put("deblurred only", deblurred);
    ChannelWarps local =
        new ChannelWarps(cropped(radial.red(), area), cropped(radial.blue(), area));
    results.put(
        "radial",
        ExperimentInput.corrected(deblurred, new Registered((picture, workers) -> local)));
    for (String name : List.of("phase-correlation", "plk-translation", "plk-similarity")) {
      results.put(name, ExperimentInput.corrected(deblurred, input.method(name, onePatch(name))));
    }
    return results;
  }

  private static Warp cropped(Warp warp, Region area) {
    return (x, y) -> warp.at(x + area.x(), y + area.y());
  }

  private static Settings onePatch(String method) {
    return new Settings().method(method).parameter("patch", Integer.toString(PATCH + 2 * MARGIN));
  }
}
