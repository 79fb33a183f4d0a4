package achromat.research.internal.experiment;

import achromat.commands.internal.ProgressLine;
import achromat.core.FileException;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Filter;
import achromat.core.internal.Overshoot;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.Covariance;
import achromat.deblur.internal.GaussianKernel;
import achromat.deblur.internal.PatchBlur;
import achromat.deblur.internal.Polyblur;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.SsimRatio;
import achromat.research.internal.report.CumulativePlot;
import achromat.research.internal.report.Provenance;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.Table;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.Spot;
import achromat.simulator.internal.scene.Scenes;
import java.util.LinkedHashMap;
import java.util.Map;

/** Figure 6a of Eboli et al.: how well a blind Gaussian stands in for a spot that is not one. */
final class KernelExperiment implements Experiment {
  static final int SIZE = 120;
  private static final Region PATCH = Region.of(400, 400);

  private static final PatchBlur.Calibration CALIBRATION = PatchBlur.Calibration.LINEAR;
  private static final Polyblur.Polynomial POLYNOMIAL = Polyblur.Polynomial.PAPER;
  private static final String FITTED = "fitted Gaussian";
  private static final String BLIND = "blind";

  /** Polyblur applies its kernel twice. */
  private static final int HALO =
      2 * GaussianKernel.radius(new GaussianPsf.Spread(GaussianKernel.MAX_SPREAD, 0));

  @Override
  public int defaultSize() {
    return SIZE;
  }

  @Override
  public Report run(ExperimentInput input) throws FileException {
    Scenes scenes = input.scenes().training();
    noteParameters(input.provenance());
    Table cases = new Table();
    CumulativePlot plot = new CumulativePlot("SSIM ratio R");
    ProgressLine line = input.progress(input.size());
    for (int i = 0; i < input.size(); i++) {
      line.show(i, "");
      Dice dice = input.dice(i);
      Plane sharp = scenes.take(1, PATCH.grow(HALO + Spot.MAX_RADIUS), dice).get(0).green();
      Filter spot = spot(dice);
      Plane blurred = spot.apply(sharp, new Plane(PATCH.grow(HALO)));
      GaussianPsf fitted = fit(spot);
      GaussianPsf blind = new PatchBlur().estimate(grey(blurred), PATCH, CALIBRATION);
      double best = ssim(deblurred(blurred, spot), sharp);
      Map<String, Plane> results = new LinkedHashMap<>();
      results.put(FITTED, deblurred(blurred, GaussianKernel.of(fitted, 1)));
      results.put(BLIND, deblurred(blurred, GaussianKernel.of(blind, 1)));
      results.put("no deblurring", blurred);
      for (var result : results.entrySet()) {
        double ssim = ssim(result.getValue(), sharp);
        double ratio = SsimRatio.of(ssim, best);
        cases.addPairs(
            "blur",
            i,
            "kernel",
            result.getKey(),
            "spot_radius",
            fitted.green().radius(),
            "ssim",
            ssim,
            "ratio",
            ratio);
        plot.add(result.getKey(), ratio);
      }
    }
    line.clear();
    Report report = Report.of(cases, "kernel", "blurs", Map.of("ssim-ratio", plot));
    report.summary().addColumn("median_ratio", "kernel", kernel -> plot.quantile(kernel, 0.5));
    report.summary().addColumn("ratio_90", "kernel", kernel -> plot.quantile(kernel, 0.9));
    return report;
  }

  /** By the names that two-step has for them. */
  private static void noteParameters(Provenance provenance) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("patch", PATCH.width());
    parameters.put("alpha", POLYNOMIAL.alpha());
    parameters.put("b", POLYNOMIAL.b());
    provenance.step(FITTED, "polyblur", parameters);
    parameters.put("linear-c", CALIBRATION.slope());
    parameters.put("linear-sigma-b", CALIBRATION.intercept());
    provenance.step(BLIND, "polyblur", parameters);
  }

  /** From a good lens's centre to a cheap one's corner. */
  private static Filter spot(Dice dice) {
    double size = dice.between(0.8, 3);
    double spherical = size * dice.between(0, 1.5);
    return new Spot(
            dice.between(0, 2 * Math.PI),
            dice.normal(0.5 * size) - spherical / 2,
            spherical,
            dice.normal(size),
            dice.normal(0.5 * size),
            dice.between(0, 0.4 * size),
            dice.between(0, 0.5 * size),
            dice.between(0.35, 0.75))
        .filter();
  }

  /** The Gaussian with the covariance of a centred spot, as Kee et al. fit it. */
  static GaussianPsf fit(Filter spot) {
    Plane point = new Plane(Region.of(1, 1).grow(2 * spot.radius()));
    point.set(0, 0, 1);
    Region support = Region.of(1, 1).grow(spot.radius());
    Plane image = spot.apply(point, new Plane(support));
    Covariance sum = Covariance.ZERO;
    for (int y = support.y(); y < support.bottom(); y++) {
      for (int x = support.x(); x < support.right(); x++) {
        sum =
            sum.plus(
                new Covariance((x * x + y * y) / 2.0, (x * x - y * y) / 2.0, (double) x * y)
                    .times(image.get(x, y)));
      }
    }
    return Covariance.psf(sum, sum, sum);
  }

  private static Plane deblurred(Plane blurred, Filter kernel) {
    Plane sharp = new Polyblur(POLYNOMIAL).apply(blurred, kernel, new Plane(PATCH));
    Overshoot.clip(blurred, sharp);
    return sharp;
  }

  private static double ssim(Plane result, Plane truth) {
    return SsimRatio.alignedSsim(channels(result), channels(truth));
  }

  /** The stored values are the signal here: they are blurred and scored with no curve between. */
  private static Channels channels(Plane plane) {
    return new Channels(PATCH, 1, (channel, as, region) -> plane.crop(region));
  }

  private static Rgb grey(Plane plane) {
    return new Rgb(plane, plane, plane, Transfer.LINEAR);
  }
}
