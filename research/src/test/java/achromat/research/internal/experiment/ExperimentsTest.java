package achromat.research.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.GaussianKernel;
import achromat.research.internal.Reports;
import achromat.testing.internal.Drawn;
import achromat.testing.internal.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  }

  @Test
  void aFittedKernelDeblursBetterThanNone() throws IOException {
    succeed("ssim-ratio", "--size=1");
    assertThat(Reports.summary(folder, "fitted Gaussian", "ratio"))
        .isBetween(0.99, Reports.summary(folder, "no deblurring", "ratio"));
  }

  @Test
  void registrationLowersTheEnergyOfAShiftedPicture() throws IOException {
    succeed("energy", Drawn.save(Drawn.fringed(96, 80, 2), folder.resolve("a.png")));
    assertThat(Reports.summary(folder, "plk-translation", "energy"))
        .isLessThan(Reports.summary(folder, "deblurred only", "energy") / 2);
    assertThat(Reports.summary(folder, "network", "patches")).isEqualTo(1);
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
      Path raw =
          files.filter(file -> file.toString().endsWith(".dng")).sorted().findFirst().orElseThrow();
      succeed("vcd", raw);
      String row = raw.getFileName().toString();
      assertThat(Reports.summary(folder, row, "red_after"))
          .isLessThan(Reports.summary(folder, row, "red_before"));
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

  private void succeed(String name, Object argument) {
    Run run = Run.of("experiment", name, argument, "-o", folder);
    assertThat(run.code()).as(run.errors()).isZero();
  }
}
