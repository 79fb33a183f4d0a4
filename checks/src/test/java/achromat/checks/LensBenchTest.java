package achromat.checks;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.pipeline.Corrector;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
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

  @TempDir Path results;

  private void correct(String method, Path folder, String pattern) throws IOException {
    Corrector corrector = Corrector.builder().method(method).build();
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

  @ParameterizedTest
  @CsvSource({
    "kit,0.8,1.3",
    "wide,2.4,3.6",
    "fast,2.2,2.2",
    "crop,2.0,3.0",
    "gauss,4.5,6.0",
    "raw,2.42,3.11"
  })
  void autoGains(String lens, double gain, double chroma) throws Exception {
    correct("auto", BENCH.resolve("input"), "*-" + lens + ".*");
    var scores = run(BENCH.resolve("score"), results, "--json");
    assertThat(scores.applyAsDouble(lens, "gain")).isGreaterThan(gain);
    assertThat(scores.applyAsDouble(lens, "chroma_gain")).isGreaterThan(chroma);
    assertThat(scores.applyAsDouble(lens, "worst")).isGreaterThan(-0.3);
  }

  @Test
  void autoLeavesCleanPicturesAlone() throws Exception {
    correct("auto", BENCH.resolve("truth"), "*.png");
    var scores = run(BENCH.resolve("score"), results, "--json");
    assertThat(scores.applyAsDouble("clean", "psnr")).isGreaterThan(45);
    assertThat(scores.applyAsDouble("clean", "worst")).isGreaterThan(38);
  }

  @ParameterizedTest
  @CsvSource({"two-step,gauss,gain,1.3", "chang,wide,chroma_gain,0.5"})
  void aPublishedMethodMatchesItsAuthors(String method, String lens, String column, double least)
      throws Exception {
    correct(method, BENCH.resolve("input"), "*-" + lens + ".*");
    assertThat(run(BENCH.resolve("score"), results, "--json").applyAsDouble(lens, column))
        .isGreaterThan(least);
  }
}
