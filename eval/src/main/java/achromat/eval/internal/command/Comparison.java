package achromat.eval.internal.command;

import achromat.cli.internal.Inputs;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.FringeScores;
import achromat.eval.internal.metric.Likeness;
import achromat.eval.internal.metric.Patches;
import achromat.eval.internal.metric.SsimRatio;
import achromat.eval.internal.report.CropSheet;
import achromat.eval.internal.report.CumulativePlot;
import achromat.eval.internal.report.Report;
import achromat.eval.internal.report.Table;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Format;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Photos;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.Pipeline;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs methods on one picture after another, and keeps only their scores and crops. */
final class Comparison {
  /** The side of the patches whose scores are plotted, as in Figure 6 of Eboli et al. */
  private static final int PATCH = 400;

  private final Map<String, Method> methods;
  private final Map<String, Partners> others;
  private final Optional<Partners> truths;
  private final Workers workers;
  private final Table cases = new Table();
  private final CumulativePlot energies = new CumulativePlot("E of 400 px patches");
  private final CumulativePlot ratios =
      new CumulativePlot("SSIM ratio of 400 px patches to the truth");
  private final CropSheet sheet = new CropSheet();

  Comparison(
      Map<String, Method> methods,
      Map<String, Partners> others,
      Optional<Partners> truths,
      Workers workers) {
    this.methods = methods;
    this.others = others;
    this.truths = truths;
    this.workers = workers;
  }

  private record Subject(String name, Optional<Pixels> truth, Region crop) {}

  /**
   * Scores a picture under every column. If a partner of it is missing or wrong, it counts under
   * none, so that means are over the same pictures.
   *
   * @param name its row's name
   * @param notes hears of each method that is not for such a picture
   */
  void add(Inputs.Input input, String name, Consumer<String> notes) throws FileException {
    Photo photo = Photos.read(input.file());
    Pixels plain = photo.develop(workers).pixels();
    Optional<Pixels> truth = Optional.empty();
    if (truths.isPresent()) {
      truth =
          Optional.of(
              Scores.readPartner(truths.get().truthOf(input.relative()), plain, input.file()));
    }
    Map<String, Pixels> theirs = new LinkedHashMap<>();
    for (var other : others.entrySet()) {
      theirs.put(
          other.getKey(),
          Scores.readPartner(other.getValue().resultOf(input.relative()), plain, input.file()));
    }
    Subject subject = new Subject(name, truth, CropSheet.mostFringed(plain, CropSheet.SIDE));
    truth.ifPresent(picture -> sheet.add(name, "truth", picture, subject.crop));
    for (var method : methods.entrySet()) {
      try {
        long began = System.nanoTime();
        Photo result =
            new Pipeline(method.getValue(), workers)
                .correct(Original.of(input.file()), photo, WriteOptions.of(Format.TIFF))
                .after();
        double seconds = (System.nanoTime() - began) / 1e9;
        score(subject, method.getKey(), ((Developed) result).pixels(), Map.of("seconds", seconds));
      } catch (FileException e) {
        if (!(e.getCause() instanceof UnsuitablePictureException)) {
          throw e;
        }
        notes.accept(e.reason());
      }
    }
    theirs.forEach((column, result) -> score(subject, column, result, Map.of()));
  }

  private void score(Subject subject, String column, Pixels result, Map<String, Double> time) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("picture", subject.name);
    row.put("method", column);
    row.putAll(Scores.of(result, subject.truth));
    row.putAll(time);
    cases.add(row);
    sheet.add(subject.name, column, result, subject.crop);
    for (Region patch : Patches.inside(result.region(), PATCH)) {
      Channels part = Channels.of(result).over(patch);
      energies.add(column, FringeScores.energy(part));
      subject.truth.ifPresent(
          truth ->
              ratios.add(
                  column, SsimRatio.of(Likeness.ssim(part, Channels.of(truth).over(patch)), 1)));
    }
  }

  Report report() {
    Map<String, Supplier<BufferedImage>> figures = new LinkedHashMap<>();
    figures.put("energy", energies::draw);
    figures.put("crops", sheet::draw);
    if (truths.isPresent()) {
      figures.put("ssim-ratio", ratios::draw);
    }
    return new Report(cases.meansBy("method", "pictures"), cases, figures);
  }
}
