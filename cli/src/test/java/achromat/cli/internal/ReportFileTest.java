package achromat.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.testing.internal.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFileTest {
  @Test
  void namedPictureThatAnEarlierRunFinishedIsNoFailure(@TempDir Path dir) throws IOException {
    Path done = Pictures.flat(dir.resolve("a.png"), 10);
    Path left = Pictures.flat(dir.resolve("b.png"), 20);
    Path broken = Files.createFile(dir.resolve("c.png"));
    Run.convert(done);
    Run.convert(done, left, broken, "--report", dir.resolve("report.html"));
    assertThat(Files.readAllLines(dir.resolve("report.html")))
        .anyMatch(line -> line.contains("a.png"))
        .filteredOn(line -> line.contains("class=\"failed\""))
        .singleElement()
        .asString()
        .contains("c.png");
  }
}
