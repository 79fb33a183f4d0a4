package achromat.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a whole process took, by GNU time.
 *
 * @param cpu user and system seconds
 * @param megabytes the peak resident memory of its largest process
 */
record Timing(double seconds, double cpu, double megabytes) {
  /** Runs a command with further options for Java, and throws if it fails. */
  static Timing of(Path scratch, String javaOptions, List<?> command)
      throws IOException, InterruptedException {
    Path figures = scratch.resolve("time.txt");
    Path log = scratch.resolve("log.txt");
    List<String> words =
        new ArrayList<>(List.of("/usr/bin/time", "-f", "%e %U %S %M", "-o", figures.toString()));
    command.forEach(word -> words.add(word.toString()));
    ProcessBuilder process =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
    process.environment().remove("ACHROMAT_LIB");
    process
        .environment()
        .merge("ACHROMAT_OPTS", javaOptions, (theirs, ours) -> theirs + " " + ours);
    if (process.start().waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + Files.readString(log).strip());
    }
    double[] read =
        Stream.of(Files.readString(figures).strip().split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Timing(read[0], read[1] + read[2], read[3] / 1024);
  }

  /** The run with the median time. */
  static Timing median(List<Timing> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Timing::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
