package achromat.benchmarks.internal;

import achromat.pipeline.Corrector;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times {@link Corrector} in a Java that has corrected the picture before. */
public final class WarmRun {
  private static final int RUNS = 7;

  private WarmRun() {}

  /**
   * Corrects {@code args[0]} to {@code args[1]}, and writes the last runs' mean times to {@code
   * args[2]}.
   */
  public static void main(String[] args) throws IOException {
    Corrector corrector = Corrector.builder().overwrite(true).build();
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long wall = 0;
    long cpu = 0;
    int timed = RUNS / 2;
    for (int run = 0; run < RUNS; run++) {
      if (run == RUNS - timed) {
        wall = System.nanoTime();
        cpu = system.getProcessCpuTime();
      }
      corrector.correct(Path.of(args[0]), Path.of(args[1]));
    }
    Files.writeString(
        Path.of(args[2]),
        (System.nanoTime() - wall) / 1e9 / timed
            + " "
            + (system.getProcessCpuTime() - cpu) / 1e9 / timed);
  }

  /**
   * In a plain Java with only the vector module added, and under the launcher's options. The two
   * take {@code turns} turns each.
   */
  static Map<String, Timing> compare(Path picture, int turns, Path scratch)
      throws IOException, InterruptedException {
    List<Timing> plain = new ArrayList<>();
    List<Timing> launched = new ArrayList<>();
    for (int turn = 0; turn < turns; turn++) {
      plain.add(in(List.of("--add-modules", "jdk.incubator.vector"), picture, scratch));
      launched.add(
          in(
              List.of("@cli/src/main/java.options", "-XX:ObjectAlignmentInBytes=64"),
              picture,
              scratch));
    }
    Map<String, Timing> timings = new LinkedHashMap<>();
    timings.put("Corrector, warm, in a plain Java", Timing.median(plain));
    timings.put("Corrector, warm, with the launcher's options", Timing.median(launched));
    return timings;
  }

  private static Timing in(List<String> options, Path picture, Path scratch)
      throws IOException, InterruptedException {
    Path times = scratch.resolve("warm.txt");
    List<Object> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(options);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            WarmRun.class.getName(),
            picture,
            scratch.resolve("warm.jpg"),
            times));
    Timing whole = Timing.of(scratch, "", command);
    String[] read = Files.readString(times).split(" ", -1);
    return new Timing(Double.parseDouble(read[0]), Double.parseDouble(read[1]), whole.megabytes());
  }
}
