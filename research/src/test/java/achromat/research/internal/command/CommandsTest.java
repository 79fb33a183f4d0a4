package achromat.research.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.baseline.PlkOptions;
import achromat.align.internal.registration.baseline.PlkRegistration;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.core.internal.Release;
import achromat.eval.Metrics;
import achromat.eval.internal.metric.Tensors;
import achromat.research.internal.Reports;
import achromat.testing.internal.Drawn;
import achromat.testing.internal.Python;
import achromat.testing.internal.Run;
import achromat.training.internal.LossCurve;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final Path SHIPPED =
      Path.of(System.getProperty("achromat.root"), "models/src/main/resources/achromat/models");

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
    assertThat(JSON.std.mapFrom(Run.of("eval", input, "--json").output()))
        .containsKeys("energy", "vcd", "colour_line", "difference")
        .doesNotContainKeys("psnr", "ssim");
    Map<String, Object> scores =
        JSON.std.mapFrom(Run.of("eval", truth, "--truth", truth, "--json").output());
    assertThat(scores)
        .containsEntry("psnr", 100.0)
        .containsEntry("energy", 0.0)
        .containsKey("ssim");
  }

  @Test
  void evalNamesBothSizesOfAPairThatDiffers() throws FileException {
    Run run = Run.of("eval", input, "--truth", Drawn.save(Drawn.fringed(5, 4, 0), truth));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.errors()).hasLineCount(1).contains("lake.png: is 5x4", "same size", "96x80");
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
    assertThat(run.code()).as(run.errors()).isZero();
    assertThat(run.output()).contains("| none |", "| oracle |", "seconds").doesNotContain("bayer");
    assertThat(run.errors()).contains("needs Bayer data");
    assertThat(Reports.summary(report, "oracle", "psnr")).isEqualTo(100);
    assertThat(Reports.summary(report, "plk-translation", "psnr"))
        .isGreaterThan(Reports.summary(report, "none", "psnr") + 6);
    assertThat(Files.readAllLines(report.resolve("table.csv"))).hasSize(4);
    assertThat(report.resolve("table.md")).content().startsWith(run.output());
  }

  /** Drawing text needs Debian's fontconfig and a font. */
  @Test
  @Tag("external")
  void compareDrawsPlotsAndCrops() throws IOException {
    Run.of("compare", input, "--truth", truth.getParent(), "--methods", "chang", "-o", report);
    for (String name : List.of("energy.png", "ssim-ratio.png", "crops.png")) {
      assertThat(ImageIO.read(report.resolve(name).toFile()).getWidth()).isGreaterThan(400);
    }
    assertThat(report.resolve("energy.svg")).content().contains("<svg", "<path", ">chang<");
  }

  @Test
  void compareSetsTheParametersOfOneMethod() throws IOException {
    Run.of("compare", input, "--methods", "pde", "--set", "pde.alpha=0", "-o", report);
    assertThat(Reports.summary(report, "pde", "vcd"))
        .isCloseTo(Reports.summary(report, "none", "vcd"), within(0.01));
  }

  @Test
  void compareGoesOnPastABadPictureAndKeepsAnOldReport() throws IOException {
    Files.writeString(folder.resolve("in/broken.jpg"), "no picture");
    Drawn.save(Drawn.fringed(9, 9, 0), folder.resolve("in/orphan.png"));
    Object[] line = {
      "compare", input.getParent(), "--truth", truth.getParent(), "--methods", "none", "-o", report
    };
    Run run = Run.of(line);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.errors()).contains("broken.jpg: ", "holds no picture named orphan");
    assertThat(Reports.summary(report, "none", "pictures")).isEqualTo(1);
    assertThat(Run.of(line).errors()).contains("exists already; pass --overwrite");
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
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.errors()).contains(message);
    assertThat(report).doesNotExist();
  }

  @Test
  void simulateRecordsTheShiftThatItsPictureHas() throws IOException {
    Path pairs = folder.resolve("pairs");
    Drawn.save(Drawn.fringed(200, 160, 0), truth);
    assertThat(Run.of("simulate", truth, "-o", pairs).code()).isZero();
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
    assertThat(Run.of("simulate", truth, "-o", pairs).errors()).contains("exists already");
    assertThat(Run.of("simulate", truth, "-o", pairs, "--overwrite").code()).isZero();
    assertThat(made).hasBinaryContent(first);
    Run.of("simulate", truth, "-o", pairs, "--overwrite", "--seed=2");
    assertThat(Files.readAllBytes(made)).isNotEqualTo(first);
    assertThat(Run.of("simulate", truth, "-o", folder, "--overwrite").errors())
        .contains("inputs are never replaced");
  }

  @Test
  void compareRecordsWhatMadeItsResult() throws Exception {
    Run.of("compare", input, "--methods", "auto,pde", "--set", "pde.alpha=7", "-o", report);
    Map<?, ?> made = (Map<?, ?>) Reports.json(report).get("provenance");
    assertThat(made.get("achromat")).isEqualTo(Release.version());
    assertThat(made.get("inputs_sha256")).isEqualTo(Map.of(input.toString(), sha256(input)));
    Map<?, ?> methods = (Map<?, ?>) made.get("methods");
    assertThat(methods.get("pde")).asString().contains("alpha=7.0", "energy=gradient");
    assertThat(((Map<?, ?>) methods.get("auto")).get("models_sha256"))
        .isEqualTo(
            Map.of(
                "auto-2",
                sha256(SHIPPED.resolve("auto-2.model")),
                "auto-2-light",
                sha256(SHIPPED.resolve("auto-2-light.model")),
                "defringe",
                sha256(SHIPPED.resolve("defringe.model"))));
    assertThat((List<?>) Reports.json(report).get("differences")).hasSize(3);
    assertThat(report.resolve("table.tex")).content().contains("\\begin{tabular}");
  }

  /** paper.model is of version 1, so writing it again gives other bytes. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aModelsChecksumIsThatOfItsFile(boolean named) throws Exception {
    Path model = SHIPPED.resolve("paper.model");
    List<Object> line =
        new ArrayList<>(List.of("compare", input, "--methods=two-step", "-o", report));
    if (named) {
      line.add("--model=" + model);
    }
    assertThat(Run.of(line.toArray()).code()).isZero();
    assertThat(Reports.at(report, "provenance", "methods", "two-step", "models_sha256"))
        .isEqualTo(Map.of("paper", sha256(model)));
  }

  private static String sha256(Path file) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
  }

  @Test
  void theRealisticCameraRecordsItsLensAndBlursItsPicture() throws IOException {
    Path pairs = folder.resolve("pairs");
    assertThat(Run.of("simulate", truth, "-o", pairs, "--camera", "realistic").code()).isZero();
    assertThat(JSON.std.mapFrom(pairs.resolve("lake.json").toFile()).get("lens"))
        .asString()
        .contains("coma=", "lateral={red=");
    assertThat(
            Metrics.psnr(
                Metrics.read(pairs.resolve("input/lake.png")),
                Metrics.read(pairs.resolve("truth/lake.png"))))
        .isBetween(10.0, 45.0);
  }

  /** Red's light lands two pixels to the right and one up; the others' stays in place. */
  @ParameterizedTest
  @CsvSource({"paper,false", "realistic,true"})
  void aMeasuredPsfMovesLightWhereItSays(String camera, boolean channelsLast) throws IOException {
    float[] grid = new float[2 * 3 * 7 * 7];
    for (int i = 0; i < 6; i++) {
      int tap = i % 3 == 0 ? 2 * 7 + 5 : 3 * 7 + 3;
      grid[i / 3 * 147 + (channelsLast ? 3 * tap + i % 3 : i % 3 * 49 + tap)] = 5;
    }
    Path psf =
        Files.write(
            folder.resolve("lens.npy"),
            channelsLast ? Tensors.npy(grid, 1, 2, 7, 7, 3) : Tensors.npy(grid, 1, 2, 3, 7, 7));
    Path pairs = folder.resolve("pairs");
    Drawn.save(Drawn.fringed(200, 160, 0), truth);
    assertThat(Run.of("simulate", truth, "-o", pairs, "--camera", camera, "--psf", psf).code())
        .isZero();
    Shift found =
        PlkRegistration.translation(PlkOptions.DEFAULTS)
            .estimate(Metrics.read(pairs.resolve("input/lake.png")), Workers.ONE)
            .red()
            .at(100, 80);
    // A colour matrix enlarges a shift, and smoothing of colour shrinks it.
    assertThat(found.x()).isBetween(1.0, 3.5);
    assertThat(found.y() / found.x()).isCloseTo(-0.5, within(0.15));

    byte[] whole = Files.readAllBytes(psf);
    Map<String, byte[]> faults = new LinkedHashMap<>();
    faults.put("truncated", Arrays.copyOf(whole, 300));
    faults.put("not a .npy", new byte[50]);
    faults.put("must have the shape", Tensors.npy(grid, 6, 49));
    faults.put("row 0, column 0 is empty", Tensors.npy(new float[27], 1, 1, 3, 3, 3));
    for (var fault : faults.entrySet()) {
      Run run = Run.of("simulate", truth, "-o", pairs, "--psf", Files.write(psf, fault.getValue()));
      assertThat(run.errors()).hasLineCount(1).contains("lens.npy: ", fault.getKey());
    }
  }

  @Test
  void trainNamesItsDeviceWritesItsFilesAndReplacesNoneUnasked() {
    Path model = folder.resolve("models/m.model");
    assertThat(Run.of("train", "-o", model, "--steps=2").errors())
        .containsPattern("training paper on (the cpu|gpu)");
    assertThat(model.getParent().toFile().list())
        .containsExactlyInAnyOrder("m.model", "m.model.checkpoint", "m.model.csv", "m.model.png");
    assertThat(Run.of("train", "-o", model, "--steps=2").errors())
        .contains("m.model: exists already");
    assertThat(Run.of("train", "-o", model, "--steps=2", "--resume").code()).isZero();
  }

  @Test
  void trainRefusesALibtorchPathWithNoLibtorch() {
    Path absent = folder.resolve("libtorch");
    Path model = folder.resolve("m.model");
    System.setProperty("PYTORCH_LIBRARY_PATH", absent.toString());
    try {
      Run run = Run.of("train", "-o", model, "--steps=1");
      assertThat(run.code()).isEqualTo(1);
      assertThat(run.errors())
          .hasLineCount(1)
          .startsWith("achromat: PYTORCH_LIBRARY_PATH is " + absent + ", where there is no ");
      assertThat(model).doesNotExist();
    } finally {
      System.clearProperty("PYTORCH_LIBRARY_PATH");
    }
  }

  @Test
  void trainCanBeginWithAnotherModelsWeights() throws Exception {
    Path first = folder.resolve("first.model");
    String ended = Run.of("train", "-o", first, "--steps=2").output();
    byte[] stored = Files.readAllBytes(first);
    String began =
        Run.of("train", "-o", folder.resolve("next.model"), "--steps=1", "--from", first).output();
    assertThat(ended).contains("validation loss " + began.strip().replaceFirst(".* from ", ""));
    assertThat(first).hasBinaryContent(stored);
    assertThat(
            Run.of("train", "-o", folder.resolve("x.model"), "--from", first, "--recipe=defringe")
                .errors())
        .contains("first.model: was made with --recipe paper");
  }

  @Test
  void aShortRunsPlotHasEachStepsLoss() {
    LossPlot plot = new LossPlot();
    IntStream.rangeClosed(1, 200).forEach(step -> plot.add(step, 1.0 / step));
    LossCurve curve =
        new LossCurve(
            List.of(
                new LossCurve.Point(0, 0, 0, Double.NaN, 1),
                new LossCurve.Point(200, 9, 0, 0.1, 0.2)));
    assertThat(plot.series(curve).getSeries("training").getItemCount()).isEqualTo(200);
  }

  @Test
  @Tag("external")
  void numpyReadsTheFields() throws Exception {
    Path picture = Drawn.save(Drawn.fringed(160, 100, 1.5), folder.resolve("a.png"));
    Run run =
        Run.of(
            "eval",
            picture,
            "--psf",
            folder.resolve("psf.npy"),
            "--shifts",
            folder.resolve("shifts.npy"),
            "--method",
            "plk-translation");
    assertThat(run.code()).as(run.errors()).isZero();
    double[] found =
        Python.run(
            folder,
            """
            import numpy
            shifts = numpy.load('shifts.npy')
            print(*numpy.load('psf.npy').shape, *shifts.shape, *shifts[3, 5], sep='\\n')
            """);
    assertThat(found)
        .containsExactly(new double[] {7, 10, 7, 7, 10, 4, 1.5, 0, 0, 0}, within(0.15));
  }
}
