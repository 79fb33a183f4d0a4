package achromat.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the independent programs that judge our results, with a folder as their home. */
record Programs(Path home) {
  static final Path SHARED = Path.of(System.getProperty("achromat.shared"));

  /** What a program prints. Text arguments are split at spaces, and others are not. */
  String run(Object... arguments) {
    List<String> command = new ArrayList<>();
    for (Object argument : arguments) {
      command.addAll(
          argument instanceof String words
              ? List.of(words.split(" ", -1))
              : List.of(argument.toString()));
    }
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    for (String name : List.of("HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME")) {
      builder.environment().put(name, home.toString());
    }
    try {
      Process process = builder.start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue()).as("%s: %s", command, printed).isZero();
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
