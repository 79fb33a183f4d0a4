package achromat.research.internal.command;

import achromat.commands.internal.Inputs;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.FringeScores;
import achromat.eval.internal.metric.Likeness;
import achromat.eval.internal.metric.Patches;
import achromat.eval.internal.metric.SsimRatio;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.research.internal.report.CropSheet;
import achromat.research.internal.report.CumulativePlot;
import achromat.research.internal.report.Figure;
import achromat.research.internal.report.Provenance;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs methods on one picture after another, and keeps only their scores and crops. */
final class Comparison {
  /** The side of the patches whose scores are plotted, as in Figure 6 of Eboli et al. */
  private static final int PATCH = 400;

  private final Map<String, Method> methods;
  private final Map<String, Partners> others;
  private final Optional<Partners> truths;
  private final Workers workers;
  private final Provenance provenance;
  private final Table cases = new Table();
  private final CumulativePlot energies = new CumulativePlot("E of 400 px patches");
  private final CumulativePlot ratios =
      new CumulativePlot("SSIM ratio of 400 px patches to the truth");
  private final CropSheet sheet = new CropSheet();

  Comparison(
      Map<String, Method> methods,
      Map<String, Partners> others,
      Optional<Partners> truths,
      Workers workers,
      Provenance provenance) {
    this.provenance = provenance;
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
    Photo photo = input.original().read(workers);
    provenance.input(input.file());
    Pixels plain = Development.of(photo, workers).pixels();
    Optional<Pixels> truth = Optional.empty();
    if (truths.isPresent()) {
      truth = Optional.of(partner(truths.get().truthOf(input.relative()), plain, input.file()));
    }
    Map<String, Pixels> theirs = new LinkedHashMap<>();
    for (var other : others.entrySet()) {
      theirs.put(
          other.getKey(),
          partner(other.getValue().resultOf(input.relative()), plain, input.file()));
    }
    Subject subject = new Subject(name, truth, CropSheet.mostFringed(plain, CropSheet.SIDE));
    truth.ifPresent(picture -> sheet.add(name, "truth", picture, subject.crop));
    for (var method : methods.entrySet()) {
      try {
        long began = System.nanoTime();
        Photo result =
            new PhotoCorrector(method.getValue(), Optional.empty(), workers)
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

  private Pixels partner(Path file, Pixels picture, Path pictureFile) throws FileException {
    provenance.input(file);
    return Scores.readPartner(file, picture, pictureFile);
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
    Map<String, Figure> figures = new LinkedHashMap<>();
    figures.put("energy", energies);
    figures.put("crops", sheet);
    if (truths.isPresent()) {
      figures.put("ssim-ratio", ratios);
    }
    return Report.of(cases, "method", "pictures", figures);
  }
}
