package achromat.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Shares a run's time out among the stages, from Flight Recorder's samples of its stacks. */
final class Stages {
  /** A sample belongs to the first stage whose mark is in the name of a class on its stack. */
  private static final List<Map.Entry<String, String>> MARKS =
      List.of(
          Map.entry("Estimator", "measure the lens"),
          Map.entry("Glow", "measure the lens"),
          Map.entry("Trial", "measure the lens"),
          Map.entry("DrawnEdges", "measure the lens"),
          Map.entry(".defringe.", "find and remove fringes"),
          Map.entry("Aligne", "read tiles and align"),
          Map.entry("Polyblur", "Polyblur"),
          Map.entry("fringenet", "network"),
          Map.entry("NetPainter", "network's planes and limits"),
          Map.entry("Writer", "encode"),
          Map.entry("achromat.formats", "decode"),
          Map.entry("Tiling", "store tiles"));

  private Stages() {}

  /** The options for Java that record to {@code file}. */
  static String recording(Path file) {
    return "-XX:StartFlightRecording=settings=none,+jdk.ExecutionSample#enabled=true,+jdk.ExecutionSample#period=10ms,"
        + "+jdk.NativeMethodSample#enabled=true,+jdk.NativeMethodSample#period=10ms,filename="
        + file;
  }

  /** Each stage's share of the samples, from 0 to 1. */
  static Map<String, Double> shares(Path file) throws IOException {
    List<RecordedEvent> samples =
        RecordingFile.readAllEvents(file).stream().filter(e -> e.getStackTrace() != null).toList();
    Map<String, Double> shares = new LinkedHashMap<>();
    for (RecordedEvent sample : samples) {
      List<String> classes =
          sample.getStackTrace().getFrames().stream()
              .map(RecordedFrame::getMethod)
              .map(method -> method.getType().getName())
              .toList();
      shares.merge(stage(classes), 1.0 / samples.size(), Double::sum);
    }
    return shares;
  }

  static String stage(List<String> classes) {
    for (Map.Entry<String, String> mark : MARKS) {
      if (classes.stream().anyMatch(name -> name.contains(mark.getKey()))) {
        return mark.getValue();
      }
    }
    return "start-up and the rest";
  }
}
