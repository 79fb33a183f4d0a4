package achromat.eval.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.baseline.PlkOptions;
import achromat.align.internal.registration.baseline.PlkRegistration;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.eval.Drawn;
import achromat.eval.Metrics;
import achromat.eval.Run;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;
  private Path input;
  private Path truth;
  private Path report;

  @BeforeEach
  void drawAPair() throws FileException {
    input = Drawn.save(Drawn.fringed(96, 80, 1.5), folder.resolve("in/lake-wide.png"));
    truth = Drawn.save(Drawn.fringed(96, 80, 0), folder.resolve("truth/lake.png"));
    report = folder.resolve("report");
  }

  @Test
  void evalPrintsTheMetricsAsJson() throws IOException {
    assertThat(JSON.std.mapFrom(Run.of("eval", input, "--json").out()))
        .containsKeys("energy", "vcd", "colour_line", "difference")
        .doesNotContainKeys("psnr", "ssim");
    Map<String, Object> scores =
        JSON.std.mapFrom(Run.of("eval", truth, "--truth", truth, "--json").out());
    assertThat(scores)
        .containsEntry("psnr", 100.0)
        .containsEntry("energy", 0.0)
        .containsKey("ssim");
  }

  @Test
  void evalNamesBothSizesOfAPairThatDiffers() throws FileException {
    Run run = Run.of("eval", input, "--truth", Drawn.save(Drawn.fringed(5, 4, 0), truth));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("lake.png: is 5x4", "same size", "96x80");
  }

  @Test
  void compareRanksMethodsAndAnotherTool() throws IOException {
    Files.createDirectory(folder.resolve("tool"));
    Files.copy(truth, folder.resolve("tool/lake-wide.corrected.png"));
    Run run =
        Run.of(
            "compare",
            input.getParent(),
            "--truth",
            truth.getParent(),
            "--methods",
            "plk-translation,bayer-radial",
            "--with",
            "oracle=" + folder.resolve("tool"),
            "-o",
            report);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("| none |", "| oracle |", "seconds").doesNotContain("bayer");
    assertThat(run.err()).contains("needs Bayer data");
    assertThat(Run.summary(report, "oracle", "psnr")).isEqualTo(100);
    assertThat(Run.summary(report, "plk-translation", "psnr"))
        .isGreaterThan(Run.summary(report, "none", "psnr") + 6);
    assertThat(Files.readAllLines(report.resolve("table.csv"))).hasSize(4);
    assertThat(report.resolve("table.md")).content().startsWith(run.out());
  }

  /** Drawing text needs Debian's fontconfig and a font. */
  @Test
  @Tag("external")
  void compareDrawsPlotsAndCrops() throws IOException {
    Run.of("compare", input, "--truth", truth.getParent(), "--methods", "chang", "-o", report);
    for (String name : List.of("energy.png", "ssim-ratio.png", "crops.png")) {
      assertThat(ImageIO.read(report.resolve(name).toFile()).getWidth()).isGreaterThan(400);
    }
  }

  @Test
  void compareSetsTheParametersOfOneMethod() throws IOException {
    Run.of("compare", input, "--methods", "pde", "--set", "pde.alpha=0", "-o", report);
    assertThat(Run.summary(report, "pde", "vcd"))
        .isCloseTo(Run.summary(report, "none", "vcd"), within(0.01));
  }

  @Test
  void compareGoesOnPastABadPictureAndKeepsAnOldReport() throws IOException {
    Files.writeString(folder.resolve("in/broken.jpg"), "no picture");
    Drawn.save(Drawn.fringed(9, 9, 0), folder.resolve("in/orphan.png"));
    Object[] line = {
      "compare", input.getParent(), "--truth", truth.getParent(), "--methods", "none", "-o", report
    };
    Run run = Run.of(line);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("broken.jpg: ", "holds no picture named orphan");
    assertThat(Run.summary(report, "none", "pictures")).isEqualTo(1);
    assertThat(Run.of(line).err()).contains("exists already; pass --overwrite");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --methods=best     | choose one of auto, two-step
          --set=alpha=1      | METHOD is one of none, pde
          --set=pde.alpha=-1 | alpha must be from 0 to 10000
          --with=none=.      | a name of its own
          --threads=0        | 1 or more
          """)
  void compareSaysWhatIsAllowed(String option, String message) {
    Run run = Run.of("compare", input, "--methods=pde", option, "-o", report);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(report).doesNotExist();
  }

  @Test
  void simulateRecordsTheShiftThatItsPictureHas() throws IOException {
    Path pairs = folder.resolve("pairs");
    Drawn.save(Drawn.fringed(200, 160, 0), truth);
    assertThat(Run.of("simulate", truth, "-o", pairs).exit()).isZero();
    Map<?, ?> red = (Map<?, ?>) JSON.std.mapFrom(pairs.resolve("lake.json").toFile()).get("red");
    Pixels aberrated = Metrics.read(pairs.resolve("input/lake.png"));
    Shift found =
        PlkRegistration.translation(PlkOptions.DEFAULTS)
            .estimate(aberrated, Workers.ONE)
            .red()
            .at(100, 80);
    assertThat(found.x()).isCloseTo((Double) red.get("dx"), within(0.4));
    assertThat(found.y()).isCloseTo((Double) red.get("dy"), within(0.4));
    assertThat(Metrics.energy(Metrics.read(pairs.resolve("truth/lake.png")))).isLessThan(1e-3);
  }

  @Test
  void simulateRepeatsItselfForASeedAndReplacesNoInput() throws IOException {
    Path pairs = folder.resolve("pairs");
    Path made = pairs.resolve("input/lake.png");
    Run.of("simulate", truth, "-o", pairs);
    byte[] first = Files.readAllBytes(made);
    assertThat(Run.of("simulate", truth, "-o", pairs).err()).contains("exists already");
    assertThat(Run.of("simulate", truth, "-o", pairs, "--overwrite").exit()).isZero();
    assertThat(made).hasBinaryContent(first);
    Run.of("simulate", truth, "-o", pairs, "--overwrite", "--seed=2");
    assertThat(Files.readAllBytes(made)).isNotEqualTo(first);
    assertThat(Run.of("simulate", truth, "-o", folder, "--overwrite").err())
        .contains("inputs are never replaced");
  }
}
