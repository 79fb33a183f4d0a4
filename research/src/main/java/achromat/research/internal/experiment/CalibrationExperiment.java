package achromat.research.internal.experiment;

import achromat.commands.internal.ProgressLine;
import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Filter;
import achromat.core.internal.Rcd;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.GaussianKernel;
import achromat.deblur.internal.PatchBlur;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Scenes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Section 4.1 of Eboli et al.: C and σb of Eq. 5, fitted for our derivative filter. */
final class CalibrationExperiment implements Experiment {
  static final int SIZE = 600;
  private static final Region PATCH = Region.of(400, 400);
  private static final int MARGIN = 16;
  private static final int CROPS_PER_SCENE = 4;
  private static final int QUALITY = 90;
  private static final WriteOptions JPEG =
      new WriteOptions(Format.JPEG, OptionalInt.of(QUALITY), Optional.empty());

  /** A patch that is flatter has no edge to measure. */
  private static final double LEAST_SLOPE = 1e-3;

  /** A true standard deviation, and the steepest slope that it left in its direction. */
  record Sample(double sigma, double slope) {}

  /** Eq. 5 by its squares. That of σb may come out negative. */
  record Fit(double cSquared, double sigmaBSquared) {
    double variance(Sample sample) {
      return cSquared / (sample.slope * sample.slope) - sigmaBSquared;
    }

    /** The error in σ, in pixels. */
    double error(Sample sample) {
      return Math.abs(Math.sqrt(Math.max(0, variance(sample))) - sample.sigma);
    }
  }

  @Override
  public int defaultSize() {
    return SIZE;
  }

  @Override
  public Report run(ExperimentInput input) throws FileException {
    Scenes scenes = input.scenes().training();
    List<List<Sample>> linear = new ArrayList<>();
    List<List<Sample>> jpeg = new ArrayList<>();
    ProgressLine line = input.progress(input.size());
    for (int done = 0; done < input.size(); done += CROPS_PER_SCENE) {
      line.show(done, "");
      Dice dice = input.dice(done);
      for (Rgb scene :
          scenes.take(
              Math.min(CROPS_PER_SCENE, input.size() - done), PATCH.grow(2 * MARGIN), dice)) {
        double sigma = dice.between(GaussianKernel.MIN_SPREAD, GaussianKernel.MAX_SPREAD);
        var spread = new GaussianPsf.Spread(sigma, dice.between(GaussianKernel.MIN_SPREAD, sigma));
        GaussianPsf psf = new GaussianPsf(dice.between(0, Math.PI), spread, spread, spread);
        Rgb shot = photograph(scene.in(Transfer.LINEAR), psf);
        measure(shot.green(), PATCH, psf, linear);
        Region stored = new Region(MARGIN, MARGIN, PATCH.width(), PATCH.height());
        measure(
            compressed(shot).read(stored.grow(MARGIN), Transfer.SRGB).green(), stored, psf, jpeg);
      }
    }
    line.clear();
    if (linear.isEmpty() || jpeg.isEmpty()) {
      throw new IllegalStateException("the pictures are flat, so there is no blur to measure");
    }
    Map<String, Report> kinds = new LinkedHashMap<>();
    kinds.put("linear", compare(linear, PatchBlur.Calibration.LINEAR));
    kinds.put("JPEG", compare(jpeg, PatchBlur.Calibration.JPEG));
    input.provenance().step("linear", "calibration", constants(PatchBlur.Calibration.LINEAR));
    Map<String, Object> compressed = new HashMap<>(constants(PatchBlur.Calibration.JPEG));
    compressed.put("quality", QUALITY);
    input.provenance().step("JPEG", "calibration", compressed);
    return Report.stacked("pictures", kinds);
  }

  private static Map<String, Object> constants(PatchBlur.Calibration paper) {
    return Map.of("paper-c", paper.slope(), "paper-sigma-b", paper.intercept());
  }

  private static Rgb photograph(Rgb light, GaussianPsf psf) {
    Region area = PATCH.grow(MARGIN);
    Filter kernel = GaussianKernel.of(psf, 1);
    List<Plane> blurred =
        light.planes().stream().map(plane -> kernel.apply(plane, new Plane(area))).toList();
    return Rcd.demosaic(
        Plane.of(area, (x, y) -> blurred.get(Bayer.RGGB.channel(x, y)).get(x, y)), Bayer.RGGB);
  }

  private static Pixels compressed(Rgb shot) throws FileException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      Photos.write(
          Developed.of(Pixels.of(shot.in(Transfer.SRGB), Depth.BYTE)), file, JPEG, Workers.ONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ((Developed) Photos.read(file.toByteArray(), "a simulated JPEG")).pixels();
  }

  /** Adds a patch's samples, along its blur and across it, unless it is flat both ways. */
  private static void measure(
      Plane green, Region patch, GaussianPsf psf, List<List<Sample>> patches) {
    double[] slopes = new PatchBlur().slopes(green, patch, psf.angle());
    List<Sample> samples =
        Stream.of(
                new Sample(psf.green().sigma(), slopes[0]),
                new Sample(psf.green().rho(), slopes[1]))
            .filter(sample -> Double.isFinite(sample.slope) && sample.slope > LEAST_SLOPE)
            .toList();
    if (!samples.isEmpty()) {
      patches.add(samples);
    }
  }

  /**
   * The fitted constants against the paper's. A patch counts once, as its samples share a scene.
   */
  static Report compare(List<List<Sample>> patches, PatchBlur.Calibration paper) {
    List<Sample> samples = patches.stream().flatMap(List::stream).toList();
    Fit fitted = fit(samples);
    Fit theirs = new Fit(paper.slope() * paper.slope(), paper.intercept() * paper.intercept());
    Function<String, Fit> named = name -> name.equals("fitted") ? fitted : theirs;
    Table cases = new Table();
    Table errors = new Table();
    for (int i = 0; i < patches.size(); i++) {
      for (Sample sample : patches.get(i)) {
        cases.addPairs("sigma", sample.sigma, "slope", sample.slope, "patch", i);
      }
      for (String name : List.of("fitted", "paper")) {
        double error =
            patches.get(i).stream().mapToDouble(named.apply(name)::error).average().orElseThrow();
        errors.addPairs("patch", i, "constants", name, "error_px", error);
      }
    }
    Report compared = Report.of(errors, "constants", "patches", Map.of());
    Table summary = compared.summary();
    summary.addColumn(
        "median_error_px", "constants", name -> median(samples, named.apply(name)::error));
    summary.addColumn("c", "constants", name -> Math.sqrt(named.apply(name).cSquared));
    summary.addColumn("sigma_b_squared", "constants", name -> named.apply(name).sigmaBSquared);
    return new Report(summary, new Table(), compared.differences(), cases, Map.of());
  }

  /**
   * The least ℓ1 error in the variance. For any C the best σb² is a median, and the error that is
   * left is convex in C², so a ternary search ends where a linear program would.
   */
  static Fit fit(List<Sample> samples) {
    double low = 0;
    double high = 4;
    while (high - low > 1e-9) {
      double third = (high - low) / 3;
      if (cost(samples, low + third) < cost(samples, high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return withBestIntercept(samples, low);
  }

  private static double cost(List<Sample> samples, double cSquared) {
    Fit fit = withBestIntercept(samples, cSquared);
    return samples.stream().mapToDouble(s -> Math.abs(fit.variance(s) - s.sigma * s.sigma)).sum();
  }

  private static Fit withBestIntercept(List<Sample> samples, double cSquared) {
    Fit plain = new Fit(cSquared, 0);
    return new Fit(cSquared, median(samples, s -> plain.variance(s) - s.sigma * s.sigma));
  }

  private static double median(List<Sample> samples, ToDoubleFunction<Sample> value) {
    return samples.stream().mapToDouble(value).sorted().toArray()[samples.size() / 2];
  }
}
