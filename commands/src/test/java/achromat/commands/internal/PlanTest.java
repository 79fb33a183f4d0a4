package achromat.commands.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
  @Test
  void aHeaderlessRawFileInAFolderBecomesATiff(@TempDir Path folder) throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("in"));
    Files.write(inputs.resolve("dump.RAW"), new byte[100]);
    Path results = folder.resolve("out");
    assertThat(Plan.of(List.of(inputs), results.toString(), new CorrectOptions()))
        .extracting(Plan.Job::output)
        .containsExactly(results.resolve("dump.tif"));
  }
}
