package achromat.benchmarks.internal;

import achromat.commands.internal.Subcommand;
import achromat.core.FileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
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
      "Run it from the checkout's root. It needs GNU time, ImageMagick, python3-opencv and both peers."
    },
    footer = {"%nExample:", "  achromat benchmark jpeg stages"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BenchmarkCommand implements Subcommand {
  private static final List<String> PEERS = List.of("rawtherapee", "darktable");

  private enum Case {
    JPEG,
    STAGES,
    FRINGED,
    DENSE,
    REAL,
    AVX2,
    LIBRARY,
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
      Table.HEAD.forEach(this::print);
      for (Case wanted : cases.isEmpty() ? EnumSet.allOf(Case.class) : cases) {
        run(wanted, new Pictures(bench, scratch));
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    return 0;
  }

  private void run(Case wanted, Pictures pictures)
      throws IOException, InterruptedException, RunnerException {
    switch (wanted) {
      case JPEG -> beside("24 MP JPEG", pictures.plain(24), "jpg", PEERS);
      case FRINGED -> beside("24 MP JPEG with lateral colour", pictures.fringed(24), "jpg", PEERS);
      case RAW -> {
        beside("24 MP DNG", pictures.dng(24), "tif", PEERS.subList(0, 1));
        beside("24 MP DNG to linear DNG", pictures.dng(24), "linear-dng", PEERS.subList(0, 1));
      }
      case DENSE -> beside("24 MP JPEG with detail everywhere", pictures.dense(), "jpg", PEERS);
      case REAL -> beside("sony_h9.jpg", pictures.real("sony_h9.jpg"), "jpg", PEERS);
      case AVX2 -> {
        Path input = pictures.fringed(24);
        List<Object> command = new ArrayList<>(List.of("env", "ACHROMAT_OPTS=-XX:UseAVX=2"));
        command.addAll(correct(input, "jpg"));
        beside("24 MP JPEG with lateral colour, AVX2", input, command, PEERS);
      }
      case LIBRARY ->
          Table.rows(
                  WarmRun.compare(pictures.fringed(24), runs, scratch),
                  Runtime.getRuntime().availableProcessors())
              .forEach(this::print);
      case SMALL ->
          beside("2 MP JPEG with lateral colour", pictures.fringed(2), "jpg", PEERS.subList(0, 1));
      case TWOSTEP ->
          time("24 MP JPEG, two-step", correct(pictures.plain(24), "jpg", "--method", "two-step"));
      case FOLDER -> {
        String name = Pictures.FOLDER_SIZE + " JPEGs of 6 MP";
        time(name, correct(pictures.folder(pictures.plain(6)), "jpg"));
        time(name + " with lateral colour", correct(pictures.folder(pictures.fringed(6)), "jpg"));
      }
      case HUGE -> {
        scaling("JPEG", pictures.plain(240), pictures.plain(24));
        scaling("JPEG with lateral colour", pictures.fringed(240), pictures.fringed(24));
      }
      case STAGES -> {
        Path recording = scratch.resolve("run.jfr");
        Timing.of(scratch, Stages.recording(recording), correct(pictures.fringed(24), "jpg"));
        Stages.shares(recording).forEach((stage, share) -> print(Table.share(stage, share)));
      }
      case KERNELS ->
          new Runner(
                  new OptionsBuilder()
                      .include("achromat")
                      .addProfiler(GCProfiler.class)
                      .forks(0)
                      .build())
              .run();
    }
  }

  private void print(String line) {
    spec.commandLine().getOut().println(line);
  }

  private void scaling(String name, Path huge, Path usual)
      throws IOException, InterruptedException {
    Map<String, List<Object>> commands = new LinkedHashMap<>();
    commands.put("240 MP " + name, correct(huge, "jpg"));
    commands.put("24 MP " + name, correct(usual, "jpg"));
    inTurn(commands);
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
    beside(name, input, correct(input, format), peers);
  }

  private void beside(String name, Path input, List<Object> ours, List<String> peers)
      throws IOException, InterruptedException {
    Map<String, List<Object>> commands = new LinkedHashMap<>(Map.of(name, ours));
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
    Map<String, Timing> medians = new LinkedHashMap<>();
    timings.forEach((name, all) -> medians.put(name, Timing.median(all)));
    Table.rows(medians, Runtime.getRuntime().availableProcessors()).forEach(this::print);
  }
}
