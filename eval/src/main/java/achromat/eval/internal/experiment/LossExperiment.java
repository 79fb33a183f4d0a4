package achromat.eval.internal.experiment;

import achromat.cli.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.eval.Metrics;
import achromat.eval.internal.report.CropSheet;
import achromat.eval.internal.report.Report;
import achromat.eval.internal.report.Table;
import achromat.fringenet.internal.Network;
import achromat.pipeline.Fringe;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import achromat.training.internal.PaperTraining;
import achromat.training.internal.camera.Dice;
import achromat.training.internal.camera.PaperCamera;
import achromat.training.internal.scene.Dataset;
import java.util.LinkedHashMap;
import java.util.Map;

/** Figure 7 of Eboli et al.: two runs that differ in nothing but their loss. */
final class LossExperiment implements Experiment {
  static final int SIZE = 600;

  /** How many pairs are scored; no more than there were steps, so that a trial run is quick. */
  private static final int PAIRS = 32;

  private static final int SHOWN = 6;
  private static final Region FRAME = Region.of(160, 160);

  @Override
  public int defaultSize() {
    return SIZE;
  }

  @Override
  public Report run(Trial trial) throws FileException {
    Dataset scenes = trial.scenes();
    ProgressLine line = trial.progress(2 * trial.size());
    Network plain =
        PaperTraining.run(false, scenes, trial.seed(), trial.size(), step -> line.show(step, ""));
    Network residual =
        PaperTraining.run(
            true, scenes, trial.seed(), trial.size(), step -> line.show(trial.size() + step, ""));
    line.clear();
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put("no network", Methods.create(twoStep().fringe(Fringe.NONE)));
    methods.put("plain l1", Methods.create(twoStep().model(plain)));
    methods.put("residual", Methods.create(twoStep().model(residual)));

    Table cases = new Table();
    CropSheet sheet = new CropSheet();
    for (int i = 0; i < Math.min(PAIRS, trial.size()); i++) {
      // Negative streams are ones that no training step draws from.
      Dice dice = trial.dice(-1 - i);
      Rgb scene = scenes.validation().take(1, FRAME.grow(PaperCamera.MARGIN), dice).get(0);
      PaperCamera.Shot shot = PaperCamera.shoot(scene, FRAME, dice);
      Pixels input = Pixels.of(shot.aberrated(), Depth.FLOAT);
      Pixels truth = Pixels.of(shot.truth(), Depth.FLOAT);
      Region crop = CropSheet.mostFringed(input, CropSheet.SIDE);
      Map<String, Pixels> results = new LinkedHashMap<>();
      methods.forEach((name, method) -> results.put(name, Trial.corrected(input, method)));
      for (var result : results.entrySet()) {
        cases.addPairs(
            "pair", i,
            "loss", result.getKey(),
            "psnr", Metrics.psnr(result.getValue(), truth),
            "chroma_psnr", Metrics.chromaPsnr(result.getValue(), truth),
            "energy", Metrics.energy(result.getValue()));
      }
      if (i < SHOWN) {
        String row = "pair " + i;
        results.put("truth", truth);
        results.forEach((name, picture) -> sheet.add(row, name, picture, crop));
      }
    }
    return new Report(cases.meansBy("loss", "pairs"), cases, Map.of("crops", sheet::draw));
  }

  private static Settings twoStep() {
    return new Settings().method("two-step");
  }
}
