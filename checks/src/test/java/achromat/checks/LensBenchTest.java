package achromat.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.pipeline.Corrector;
import achromat.pipeline.Fringe;
import com.fasterxml.jackson.jr.ob.JSON;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails the build on a loss of quality, as the lens bench's own scripts measure it. */
@Tag("external")
class LensBenchTest {
  private static final Path SHARED = Path.of(System.getProperty("achromat.shared"));
  private static final Path BENCH = SHARED.resolve("lensbench");

  private static final double SLACK = 0.15;

  @TempDir Path results;

  private void correct(Corrector corrector, Path folder, String pattern) throws IOException {
    try (var inputs = Files.newDirectoryStream(folder, pattern)) {
      for (Path input : inputs) {
        corrector.correct(
            input,
            results.resolve(input.getFileName().toString().replaceFirst("\\.\\w+$", ".png")));
      }
    }
  }

  /** A script's table, as a function of row and column. */
  private static ToDoubleBiFunction<String, String> run(Object... command) throws Exception {
    Process script =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of("/usr/bin/python3"), Stream.of(command).map(Object::toString))
                    .toList())
            .redirectErrorStream(true)
            .start();
    String printed = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(script.waitFor()).as(printed).isZero();
    Map<String, Object> table = JSON.std.mapFrom(printed);
    return (row, column) -> ((Number) ((Map<?, ?>) table.get(row)).get(column)).doubleValue();
  }

  /** The best scores so far. None may fall by more than 0.15 dB. */
  @ParameterizedTest
  @CsvSource({
    ".,kit,2.04,2.17,1.00",
    ".,wide,3.48,5.18,2.83",
    ".,fast,3.13,3.74,2.33",
    ".,crop,3.26,4.90,2.01",
    ".,gauss,5.35,7.03,2.70",
    ".,raw,4.97,7.18,3.63",
    "hard,glow,3.87,7.73,2.06",
    "hard,violet,2.04,2.43,1.50",
    "hard,bokeh,1.93,3.23,0.65",
    "hard,patent,2.16,2.23,1.32"
  })
  void autoGains(String bench, String lens, double gain, double chroma, double worst)
      throws Exception {
    correct(Corrector.create(), BENCH.resolve(bench).resolve("input"), "*-" + lens + ".*");
    var scores = run(BENCH.resolve("score"), results, "--bench", BENCH.resolve(bench), "--json");
    assertThat(scores.applyAsDouble(lens, "gain")).isGreaterThan(gain - SLACK);
    assertThat(scores.applyAsDouble(lens, "chroma_gain")).isGreaterThan(chroma - SLACK);
    assertThat(scores.applyAsDouble(lens, "worst")).isGreaterThan(worst - SLACK);
  }

  @Test
  void aLinearDngDevelopsToAsGoodAPictureAsOurOwn(@TempDir Path linear) throws Exception {
    correct(Corrector.create(), BENCH.resolve("input"), "*-raw.dng");
    try (var inputs = Files.newDirectoryStream(BENCH.resolve("input"), "*-raw.dng")) {
      for (Path input : inputs) {
        Path dng = linear.resolve("result.dng");
        Corrector.builder().linearDng(true).overwrite(true).build().correct(input, dng);
        Path tiff = linear.resolve(input.getFileName().toString().replace(".dng", ".tif"));
        new Programs(linear).run("dcraw_emu -w -W -6 -g 2.4 12.92 -T -Z", tiff, dng);
      }
    }
    var ours = run(BENCH.resolve("score"), results, "--json");
    var theirs = run(BENCH.resolve("score"), linear, "--json");
    for (String column : List.of("gain", "chroma_gain")) {
      assertThat(theirs.applyAsDouble("raw", column))
          .isCloseTo(ours.applyAsDouble("raw", column), within(0.3));
    }
  }

  @Test
  void theFallbackWithNoNetworkRemovesGlow() throws Exception {
    correct(
        Corrector.builder().fringe(Fringe.CHANG).build(), BENCH.resolve("hard/input"), "*-glow.*");
    var scores = run(BENCH.resolve("score"), results, "--bench", BENCH.resolve("hard"), "--json");
    assertThat(scores.applyAsDouble("glow", "chroma_gain")).isGreaterThan(1.5);
  }

  @Test
  void realPurpleFringesGo(@TempDir Path crops) throws Exception {
    List<String> names = List.of("butterfly", "catchlight", "lamp", "snake", "tree");
    for (String name : names) {
      Files.copy(SHARED.resolve("photos/purple/" + name + ".jpg"), crops.resolve(name + ".jpg"));
    }
    correct(Corrector.create(), crops, "*.jpg");
    var left = run(BENCH.resolve("fringes"), crops, results, "--json");
    assertThat(names)
        .allSatisfy(name -> assertThat(left.applyAsDouble(name, "purple")).isLessThan(0.15));
    assertThat(left.applyAsDouble("median", "purple")).isLessThan(0.1);
  }

  /** The two purple clips, the pink one, the stripes, and the chart's patches of purple. */
  @ParameterizedTest
  @CsvSource({
    "faults/files/purple_things.jpg,520,0,240,261",
    "faults/files/purple_things.jpg,770,60,160,200",
    "faults/files/purple_stripes.jpg,0,0,400,300",
    "photos/purple/kodak_z981_chart.jpg,960,450,480,700"
  })
  void realPurpleStays(String name, int left, int top, int width, int height) throws IOException {
    Path result = results.resolve("result.jpg");
    Corrector.create().correct(SHARED.resolve(name), result);
    BufferedImage before = ImageIO.read(SHARED.resolve(name).toFile());
    BufferedImage after = ImageIO.read(result.toFile());
    long had = 0;
    long kept = 0;
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        if (purple(before.getRGB(x, y)) > 12) {
          had += purple(before.getRGB(x, y));
          kept += purple(after.getRGB(x, y));
        }
      }
    }
    assertThat(had).isGreaterThan(50_000);
    assertThat((double) kept / had).isGreaterThan(0.9);
  }

  /** How far both red and blue stand above green, in levels. */
  private static int purple(int rgb) {
    return Math.min(rgb >> 16 & 255, rgb & 255) - (rgb >> 8 & 255);
  }

  @Test
  void autoLeavesCleanPicturesAlone() throws Exception {
    correct(Corrector.create(), BENCH.resolve("truth"), "*.png");
    var scores = run(BENCH.resolve("score"), results, "--json");
    assertThat(scores.applyAsDouble("clean", "psnr")).isGreaterThan(50.64 - SLACK);
    assertThat(scores.applyAsDouble("clean", "worst")).isGreaterThan(38);
  }

  @ParameterizedTest
  @CsvSource({"two-step,gauss,gain,1.3", "chang,wide,chroma_gain,0.5"})
  void aPublishedMethodMatchesItsAuthors(String method, String lens, String column, double least)
      throws Exception {
    correct(Corrector.builder().method(method).build(), BENCH.resolve("input"), "*-" + lens + ".*");
    assertThat(run(BENCH.resolve("score"), results, "--json").applyAsDouble(lens, column))
        .isGreaterThan(least);
  }
}
