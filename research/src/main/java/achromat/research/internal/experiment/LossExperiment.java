package achromat.research.internal.experiment;

import achromat.commands.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.eval.Metrics;
import achromat.fringenet.internal.Network;
import achromat.pipeline.Fringe;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.research.internal.report.CropSheet;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.PaperCamera;
import achromat.simulator.internal.scene.Dataset;
import achromat.training.internal.PaperTraining;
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
  public Report run(ExperimentInput input) throws FileException {
    Dataset scenes = input.scenes();
    ProgressLine line = input.progress(2 * input.size());
    Network plain =
        PaperTraining.run(false, scenes, input.seed(), input.size(), step -> line.show(step, ""));
    Network residual =
        PaperTraining.run(
            true, scenes, input.seed(), input.size(), step -> line.show(input.size() + step, ""));
    line.clear();
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put("no network", input.method("no network", twoStep().fringe(Fringe.NONE)));
    methods.put("plain l1", input.method("plain l1", twoStep().model(plain)));
    methods.put("residual", input.method("residual", twoStep().model(residual)));

    Table cases = new Table();
    CropSheet sheet = new CropSheet();
    for (int i = 0; i < Math.min(PAIRS, input.size()); i++) {
      // Negative streams are ones that no training step draws from.
      Dice dice = input.dice(-1 - i);
      Rgb scene = scenes.validation().take(1, FRAME.grow(PaperCamera.MARGIN), dice).get(0);
      PaperCamera.Shot shot = PaperCamera.shoot(scene, FRAME, dice);
      Pixels photo = Pixels.of(shot.pair().aberrated(), Depth.FLOAT);
      Pixels truth = Pixels.of(shot.pair().truth(), Depth.FLOAT);
      Region crop = CropSheet.mostFringed(photo, CropSheet.SIDE);
      Map<String, Pixels> results = new LinkedHashMap<>();
      methods.forEach(
          (name, method) -> results.put(name, ExperimentInput.corrected(photo, method)));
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
    return Report.of(cases, "loss", "pairs", Map.of("crops", sheet));
  }

  private static Settings twoStep() {
    return new Settings().method("two-step");
  }
}
