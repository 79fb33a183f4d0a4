package achromat.eval.internal.experiment;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Warp;
import achromat.align.internal.registration.baseline.RadialOptions;
import achromat.align.internal.registration.baseline.RadialRegistration;
import achromat.cli.internal.ProgressLine;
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
import achromat.eval.internal.report.CumulativePlot;
import achromat.eval.internal.report.Report;
import achromat.eval.internal.report.Table;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Photos;
import achromat.formats.internal.Raw;
import achromat.pipeline.Fringe;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import achromat.pipeline.internal.method.Registered;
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
  public Report run(Trial trial) throws FileException {
    List<Path> files = trial.photographs();
    Method deblur = Methods.create(onePatch("two-step").fringe(Fringe.NONE));
    Method network = network(trial);
    Table cases = new Table();
    CumulativePlot plot = new CumulativePlot("E");
    ProgressLine line = trial.progress(trial.size());
    int done = 0;
    for (int f = 0; f < files.size() && done < trial.size(); f++) {
      Photo photo = Photos.read(files.get(f));
      Pixels picture = photo.develop(Workers.all()).pixels();
      Transfer transfer = photo instanceof Raw ? Transfer.LINEAR : picture.transfer();
      // The radial model needs the whole frame.
      ChannelWarps radial =
          new RadialRegistration(RadialOptions.DEFAULTS).estimate(picture, Workers.all());
      List<Region> patches = new ArrayList<>(Patches.inside(picture.region(), PATCH));
      Collections.shuffle(patches, new Random(trial.seed() + f));
      int share = Tiles.ceilDiv(trial.size() - done, files.size() - f);
      for (Region patch : patches.subList(0, Math.min(share, patches.size()))) {
        line.show(done++, "");
        Region area = patch.grow(MARGIN);
        Pixels blurred = Pixels.of(picture.read(area, transfer), Depth.FLOAT);
        Map<String, Pixels> results = baselines(Trial.corrected(blurred, deblur), radial, area);
        results.put(NETWORK, Trial.corrected(blurred, network));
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
    Table summary = new Table();
    for (Map<String, Object> row : cases.meansBy("method", "patches").rows()) {
      row.put("median_energy", plot.quantile(String.valueOf(row.get("method")), 0.5));
      summary.add(row);
    }
    return new Report(summary, cases, Map.of("energy", plot::draw));
  }

  private static Method network(Trial trial) {
    Settings settings = onePatch("two-step");
    trial.model().ifPresent(settings::model);
    try {
      return Methods.create(settings);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(trial.command(), e.getMessage(), e);
    }
  }

  private static Map<String, Pixels> baselines(Pixels deblurred, ChannelWarps radial, Region area) {
    Map<String, Pixels> results = new LinkedHashMap<>();
    results.put("deblurred only", deblurred);
    ChannelWarps local =
        new ChannelWarps(cropped(radial.red(), area), cropped(radial.blue(), area));
    results.put("radial", Trial.corrected(deblurred, new Registered((picture, workers) -> local)));
    for (String name : List.of("phase-correlation", "plk-translation", "plk-similarity")) {
      results.put(name, Trial.corrected(deblurred, Methods.create(onePatch(name))));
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
