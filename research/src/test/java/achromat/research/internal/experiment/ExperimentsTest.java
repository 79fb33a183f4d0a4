package achromat.research.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import achromat.core.internal.Release;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.GaussianKernel;
import achromat.deblur.internal.PatchBlur;
import achromat.research.internal.Reports;
import achromat.research.internal.report.Provenance;
import achromat.testing.internal.Drawn;
import achromat.testing.internal.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentsTest {
  @TempDir Path folder;

  @Test
  void theGaussianFittedToAGaussianIsItself() {
    var spread = new GaussianPsf.Spread(2, 1);
    GaussianPsf fitted =
        KernelExperiment.fit(GaussianKernel.of(new GaussianPsf(0.5, spread, spread, spread), 1));
    assertThat(fitted.angle()).isCloseTo(0.5, within(0.01));
    assertThat(fitted.green().sigma()).isCloseTo(2, within(0.03));
    assertThat(fitted.green().rho()).isCloseTo(1, within(0.03));
  }

  @Test
  void theCalibrationFindsItsConstantsPastOutliers() {
    List<CalibrationExperiment.Sample> samples = new ArrayList<>();
    for (int i = 1; i <= 40; i++) {
      double slope = 0.4 / Math.hypot(0.1 * i, 0.5);
      samples.add(new CalibrationExperiment.Sample(i % 10 == 0 ? 0.2 : 0.1 * i, slope));
    }
    CalibrationExperiment.Fit fit = CalibrationExperiment.fit(samples);
    assertThat(fit.cSquared()).isCloseTo(0.16, within(1e-6));
    assertThat(fit.sigmaBSquared()).isCloseTo(0.25, within(1e-5));
  }

  @Test
  void calibratingOnDrawnEdgesComesNearTheSlopeOfAnIdealStep() throws IOException {
    succeed("calibration", "--size=4");
    assertThat(Reports.summary(folder, "fitted", "c")).isBetween(0.25, 0.55);
    assertThat(Reports.summary(folder, "paper", "error_px_sd")).isPositive();
    assertThat(Reports.at(folder, "differences", 1, "pictures")).isEqualTo("JPEG");
    assertThat(Reports.at(folder, "differences", 1, "pairs")).isEqualTo(4);
    assertThat(Reports.at(folder, "cases", 0))
        .asInstanceOf(MAP)
        .containsKeys("pictures", "sigma", "slope");
    assertThat(parameters("JPEG"))
        .isEqualTo(Map.of("paper-c", 0.371, "paper-sigma-b", 0.453, "quality", 90));
  }

  /** With C = 0.4 and no σb the fit is exact, and C = 0.6 is off by half of each σ. */
  @Test
  void theCalibrationPairsItsErrorsByPatch() throws IOException {
    List<List<CalibrationExperiment.Sample>> patches =
        Stream.of(1.0, 2.0, 3.0)
            .map(
                sigma ->
                    List.of(
                        new CalibrationExperiment.Sample(sigma, 0.4 / sigma),
                        new CalibrationExperiment.Sample(3 * sigma, 0.4 / (3 * sigma))))
            .toList();
    CalibrationExperiment.compare(patches, new PatchBlur.Calibration(0.6, 0))
        .write(folder, new Provenance(List.of()), note -> {});
    assertThat(Reports.summary(folder, "paper", "error_px")).isCloseTo(2, within(1e-4));
    assertThat(Reports.summary(folder, "paper", "error_px_sd")).isCloseTo(1, within(1e-4));
    // Student's t is 4.3027 for two degrees of freedom.
    assertThat(difference("error_px_low")).isCloseTo(2 - 4.3027 / Math.sqrt(3), within(1e-3));
    assertThat(difference("error_px_high")).isCloseTo(2 + 4.3027 / Math.sqrt(3), within(1e-3));
  }

  @Test
  void aFittedKernelDeblursBetterThanNone() throws IOException {
    succeed("ssim-ratio", "--size=1");
    assertThat(Reports.summary(folder, "fitted Gaussian", "ratio"))
        .isBetween(0.99, Reports.summary(folder, "no deblurring", "ratio"));
    assertThat(parameters("fitted Gaussian"))
        .isEqualTo(Map.of("patch", 400, "alpha", 2.0, "b", 3.0));
    assertThat(parameters("blind"))
        .isEqualTo(
            Map.of(
                "patch", 400, "alpha", 2.0, "b", 3.0, "linear-c", 0.415, "linear-sigma-b", 0.358));
  }

  @Test
  void aReportNamesTheSeedThatRepeatsIt() throws IOException {
    List<Object> cases = new ArrayList<>();
    for (int seed : new int[] {7, 7, 8}) {
      succeed("calibration", "--size=1", "--seed=" + seed, "--overwrite");
      assertThat(Reports.at(folder, "provenance"))
          .asInstanceOf(MAP)
          .containsEntry("seed", seed)
          .containsEntry("size", 1)
          .containsEntry("achromat", Release.version());
      cases.add(Reports.at(folder, "cases"));
    }
    assertThat(cases.get(0)).isEqualTo(cases.get(1)).isNotEqualTo(cases.get(2));
  }

  @Test
  void registrationLowersTheEnergyOfAShiftedPicture() throws IOException {
    succeed("energy", Drawn.save(Drawn.fringed(96, 80, 2), folder.resolve("a.png")));
    assertThat(Reports.summary(folder, "plk-translation", "energy"))
        .isLessThan(Reports.summary(folder, "deblurred only", "energy") / 2);
    assertThat(Reports.summary(folder, "network", "patches")).isEqualTo(1);
    assertThat(Reports.at(folder, "provenance", "methods"))
        .asInstanceOf(MAP)
        .containsOnlyKeys(
            "deblurred only",
            "network",
            "radial",
            "phase-correlation",
            "plk-translation",
            "plk-similarity");
    assertThat(parameters("radial")).asInstanceOf(MAP).containsEntry("terms", 3);
    assertThat(Reports.at(folder, "provenance", "inputs_sha256"))
        .asInstanceOf(MAP)
        .containsOnlyKeys(folder.resolve("a.png").toString());
  }

  @Test
  void theFlowLowersTheScoreOfAShiftedPicture() throws IOException {
    succeed("pde-score", Drawn.save(Drawn.fringed(64, 64, 1), folder.resolve("a.png")));
    assertThat(Reports.summary(folder, "intensity", "drop_percent")).isGreaterThan(50);
  }

  /** It also shows that libtorch and ND4J can share a process. */
  @Test
  void theTwoLossesTrainDifferentNetworks() throws IOException {
    succeed("loss", "--size=1");
    assertThat(Reports.summary(folder, "residual", "chroma_psnr"))
        .isNotEqualTo(Reports.summary(folder, "plain l1", "chroma_psnr"))
        .isCloseTo(Reports.summary(folder, "no network", "chroma_psnr"), within(6.0));
  }

  @Test
  @Tag("external")
  void correctingARawFileLowersItsVcd() throws IOException {
    Path inputs = Path.of(System.getProperty("achromat.shared"), "lensbench", "input");
    try (Stream<Path> files = Files.list(inputs)) {
      List<Path> raws =
          files.filter(file -> file.toString().endsWith(".dng")).sorted().limit(2).toList();
      succeed("vcd", raws.toArray());
      double[] changes = new double[2];
      for (int i = 0; i < 2; i++) {
        String row = raws.get(i).getFileName().toString();
        changes[i] =
            Reports.summary(folder, row, "red_after") - Reports.summary(folder, row, "red_before");
        assertThat(changes[i]).isNegative();
      }
      double mean = (changes[0] + changes[1]) / 2;
      assertThat(difference("vcd_red")).isCloseTo(mean, within(1e-6));
      // Student's t is 12.7062 for one degree of freedom.
      assertThat(difference("vcd_red_high") - mean)
          .isCloseTo(12.7062 * Math.abs(changes[0] - mean), withinPercentage(0.01));
      assertThat(Reports.at(folder, "means", 1)).asInstanceOf(MAP).containsKey("vcd_red_sd");
      assertThat(folder.resolve("table.md")).content().contains("| bayer-radial | 2 | **");
      assertThat(folder.resolve("table.tex")).content().contains("bayer-radial & 2 & \\textbf{");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          figure-9          | choose one of ssim-ratio
          energy            | needs photographs
          loss --size=0     | from 1 to
          loss a b          | one folder
          vcd --model=m     | only the experiment energy
          """)
  void wrongUsageSaysWhatIsAllowed(String line, String message) {
    Run run = Run.of((Object[]) ("experiment " + line).split(" "));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.errors()).contains(message);
  }

  private Object parameters(String method) throws IOException {
    return Reports.at(folder, "provenance", "methods", method, "parameters");
  }

  private double difference(String column) throws IOException {
    return (Double) Reports.at(folder, "differences", 0, column);
  }

  private void succeed(String name, Object... arguments) {
    Run run =
        Run.of(
            Stream.concat(Stream.of("experiment", name, "-o", folder), Stream.of(arguments))
                .toArray());
    assertThat(run.code()).as(run.errors()).isZero();
  }
}
