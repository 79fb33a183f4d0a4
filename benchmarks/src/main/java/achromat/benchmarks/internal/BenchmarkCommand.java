package achromat.benchmarks.internal;

import achromat.cli.internal.Subcommand;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.Format;
import achromat.formats.internal.Photos;
import achromat.formats.internal.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat benchmark}. */
@Command(
    name = "benchmark",
    description = {
      "Time achromat beside RawTherapee and darktable, as whole processes from file to file.",
      "Run it from the checkout's root. It needs GNU time, python3-opencv and both peers."
    },
    footer = {"%nExample:", "  achromat benchmark jpeg stages"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BenchmarkCommand implements Subcommand {
  private static final int FOLDER_SIZE = 20;

  private enum Case {
    JPEG,
    STAGES,
    FRINGED,
    SMALL,
    FOLDER,
    RAW,
    TWOSTEP,
    HUGE,
    KERNELS
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CASE", description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Case> cases = List.of();

  @Option(
      names = "--bench",
      paramLabel = "DIR",
      description = "The lens bench. Default: ${DEFAULT-VALUE}.")
  private Path bench = Path.of("../shared/lensbench");

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs to take the median of. Default: ${DEFAULT-VALUE}.")
  private int runs = 3;

  private Path scratch;

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    if (runs < 1) {
      throw new ParameterException(spec.commandLine(), "--runs must be 1 or more");
    } else if (!Files.isRegularFile(bench.resolve("large"))) {
      throw new FileException(bench, "is not the lens bench");
    }
    scratch = Files.createTempDirectory("achromat-benchmark");
    try {
      Timing.of(scratch, "", List.of("./achromat", "--version"));
      spec.commandLine()
          .getOut()
          .printf("| case | seconds | peak MB | cores busy |%n|---|--:|--:|--:|%n");
      for (Case wanted : cases.isEmpty() ? EnumSet.allOf(Case.class) : cases) {
        run(wanted);
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    return 0;
  }

  private void run(Case wanted) throws IOException, InterruptedException, RunnerException {
    switch (wanted) {
      case JPEG -> beside("24 MP JPEG", jpeg(24), "jpg", List.of("rawtherapee", "darktable"));
      case RAW -> beside("24 MP DNG", dng(), "tif", List.of("rawtherapee"));
      case FRINGED -> time("24 MP JPEG with lateral colour", correct(fringed(), "jpg"));
      case SMALL -> time("2 MP JPEG", correct(jpeg(2), "jpg"));
      case HUGE -> time("240 MP JPEG", correct(jpeg(240), "jpg"));
      case TWOSTEP ->
          time("24 MP JPEG, two-step", correct(jpeg(24), "jpg", "--method", "two-step"));
      case FOLDER -> time(FOLDER_SIZE + " JPEGs of 6 MP", correct(folder(), "jpg"));
      case STAGES -> {
        Path recording = scratch.resolve("run.jfr");
        Timing.of(scratch, Stages.recording(recording), correct(fringed(), "jpg"));
        Stages.shares(recording)
            .forEach(
                (stage, share) ->
                    spec.commandLine()
                        .getOut()
                        .printf(
                            Locale.ROOT,
                            "| share of samples: %s | %.0f%% | | |%n",
                            stage,
                            100 * share));
      }
      case KERNELS -> new Runner(new OptionsBuilder().include("achromat").forks(0).build()).run();
    }
  }

  private List<Object> correct(Path input, String format, String... options) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "./achromat",
                "correct",
                input,
                "-o",
                scratch + "/out/",
                "--format",
                format,
                "--overwrite"));
    command.addAll(List.of(options));
    return command;
  }

  private void time(String name, List<Object> command) throws IOException, InterruptedException {
    inTurn(Map.of(name, command));
  }

  /** The peers' script writes no TIFF, so they develop a raw file to JPEG. */
  private void beside(String name, Path input, String format, List<String> peers)
      throws IOException, InterruptedException {
    Map<String, List<Object>> commands = new LinkedHashMap<>(Map.of(name, correct(input, format)));
    peers.forEach(
        peer ->
            commands.put(
                name + ", " + peer,
                List.of(
                    "/usr/bin/python3",
                    bench.resolve("peer"),
                    peer,
                    scratch.resolve(peer),
                    input,
                    "--format",
                    "jpg")));
    inTurn(commands);
  }

  /** Commands take turns, so that a machine whose speed drifts is fair to all. */
  private void inTurn(Map<String, List<Object>> commands) throws IOException, InterruptedException {
    Map<String, List<Timing>> timings = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      for (var command : commands.entrySet()) {
        timings
            .computeIfAbsent(command.getKey(), name -> new ArrayList<>())
            .add(Timing.of(scratch, "", command.getValue()));
      }
    }
    int cores = Runtime.getRuntime().availableProcessors();
    timings.forEach(
        (name, all) -> {
          Timing t = Timing.median(all);
          spec.commandLine()
              .getOut()
              .printf(
                  Locale.ROOT,
                  "| %s | %.2f | %.0f | %.0f%% |%n",
                  name,
                  t.seconds(),
                  t.megabytes(),
                  100 * t.cpu() / t.seconds() / cores);
        });
  }

  private Path jpeg(int megapixels) throws IOException, InterruptedException {
    Path file = scratch.resolve(megapixels + ".jpg");
    if (!Files.exists(file)) {
      Timing.of(scratch, "", List.of("/usr/bin/python3", bench.resolve("large"), file, megapixels));
    }
    return file;
  }

  private Path dng() throws IOException, InterruptedException {
    Path file = scratch.resolve("raw.dng");
    if (!Files.exists(file)) {
      SimulatedDng.write(jpeg(24), bench.resolve("input/market-raw.dng"), file);
    }
    return file;
  }

  /** The plain JPEG has no shift to correct; this one takes every stage. */
  private Path fringed() throws IOException, InterruptedException {
    Path file = scratch.resolve("fringed.jpg");
    if (!Files.exists(file)) {
      Photos.write(Photos.read(dng()), file, WriteOptions.of(Format.JPEG), Workers.all());
    }
    return file;
  }

  private Path folder() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(scratch.resolve("folder"));
    for (int i = 0; i < FOLDER_SIZE; i++) {
      Files.write(folder.resolve(i + ".jpg"), Files.readAllBytes(jpeg(6)));
    }
    return folder;
  }
}
