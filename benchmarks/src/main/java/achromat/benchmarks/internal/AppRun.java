package achromat.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times {@code achromat app} on a folder of large pictures, with the requests that its page makes.
 * The times end when an answer has arrived, so they leave out the browser's drawing.
 */
final class AppRun {
  private static final int WIDTH = 1366;
  private static final int HEIGHT = 768;
  private static final int SLIDER_MOVES = 20;
  private static final int MOST_OPENED = 10;

  /** How many pictures the filmstrip measures while its list is asked for. */
  private static final int MEASURED = 4;

  private static final Pattern FRAME =
      Pattern.compile("\"width\":(\\d+),\"height\":(\\d+).*\"places\":\\[\\[(\\d+),(\\d+)");

  private final HttpClient http =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final String address;
  private final int count;

  private AppRun(String address, int count) {
    this.address = address;
    this.count = count;
  }

  /** The rows of the table, for a folder of {@code count} links to a picture. */
  static List<String> rows(Path picture, int count, Path scratch)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "app");
    for (int i = 0; i < count; i++) {
      Files.createLink(folder.resolve(i + ".jpg"), picture);
    }
    Path log = scratch.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder("./achromat", "app", "--no-browser", folder.toString())
            .redirectError(log.toFile());
    builder.environment().remove("ACHROMAT_LIB");
    Process app = builder.start();
    try {
      String address = app.inputReader(UTF_8).readLine();
      if (address == null) {
        throw new IllegalStateException("the app did not start: " + Files.readString(log).strip());
      }
      List<String> rows = new AppRun(address, count).use();
      rows.add(
          String.format(
              Locale.ROOT,
              "| app with %d pictures, after opening %d and saving one | | %.0f | | |",
              count,
              Math.min(count, MOST_OPENED),
              peakMegabytes(app)));
      return rows;
    } finally {
      app.destroy();
      app.waitFor();
    }
  }

  private List<String> use() throws IOException, InterruptedException {
    List<String> rows = new ArrayList<>();
    String view = open(0);
    rows.addAll(rows("view of " + WIDTH + "x" + HEIGHT + " after a slider's change", slide(view)));
    rows.addAll(rows("list while the filmstrip is measuring", list()));
    // From the far end, which the filmstrip has not reached.
    List<Double> openings = new ArrayList<>();
    for (int i = 1; i < Math.min(count, MOST_OPENED); i++) {
      long start = System.nanoTime();
      open(count - i);
      openings.add(since(start));
    }
    rows.addAll(rows("opening another picture, with its first view", openings));
    save();
    return rows;
  }

  /** Opens a picture and fetches its first view. Gives the query for that view. */
  private String open(int id) throws IOException, InterruptedException {
    String record = text("GET", "open?id=" + id);
    Matcher frame = FRAME.matcher(record);
    if (!frame.find()) {
      throw new IllegalStateException("the app names no place in " + record);
    }
    String view =
        String.format(
            Locale.ROOT,
            "id=%d&x=%d&y=%d&width=%d&height=%d",
            id,
            start(frame.group(3), WIDTH, frame.group(1)),
            start(frame.group(4), HEIGHT, frame.group(2)),
            WIDTH,
            HEIGHT);
    ask("GET", "before?" + view);
    ask("GET", "after?" + view);
    ask("GET", "overview?id=" + id);
    return view;
  }

  private static int start(String middle, int side, String length) {
    return Math.max(
        0, Math.min(Integer.parseInt(length) - side, Integer.parseInt(middle) - side / 2));
  }

  /** Moves the two sliders in turn, over their whole range. */
  private List<Double> slide(String view) throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    for (int move = 1; move <= SLIDER_MOVES; move++) {
      String slider = move % 2 == 0 ? "&defringe=" : "&sharpen=";
      long start = System.nanoTime();
      ask("GET", "after?" + view + slider + 2.0 * move / SLIDER_MOVES);
      times.add(since(start));
    }
    return times;
  }

  /** From when the filmstrip has measured one picture by itself, and so is at work. */
  private List<Double> list() throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    for (int measured = 0; measured < Math.min(count, 1 + MEASURED); ) {
      Thread.sleep(100);
      long start = System.nanoTime();
      String state = text("GET", "state");
      double seconds = since(start);
      if (state.contains("\"fault\"")) {
        throw new IllegalStateException("the app could not measure a picture: " + state);
      }
      measured = state.split("\"places\"", -1).length - 1;
      if (measured > 1) {
        times.add(seconds);
      }
    }
    return times;
  }

  private void save() throws IOException, InterruptedException {
    String state = text("POST", "save?id=0");
    while (state.contains("\"running\":true")) {
      Thread.sleep(100);
      state = text("GET", "state");
    }
    if (!state.contains("\"saved\":1")) {
      throw new IllegalStateException("the app did not save a picture: " + state);
    }
  }

  private String text(String method, String path) throws IOException, InterruptedException {
    return new String(ask(method, path), UTF_8);
  }

  private byte[] ask(String method, String path) throws IOException, InterruptedException {
    HttpResponse<byte[]> response =
        http.send(
            HttpRequest.newBuilder(URI.create(address + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
    if (response.statusCode() != 200) {
      throw new IllegalStateException(path + " failed: " + new String(response.body(), UTF_8));
    }
    return response.body();
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static List<String> rows(String name, List<Double> seconds) {
    List<Double> sorted = seconds.stream().sorted().toList();
    return List.of(
        row(name + ", median", sorted.get(sorted.size() / 2)),
        row(name + ", worst of " + sorted.size(), sorted.get(sorted.size() - 1)));
  }

  private static String row(String name, double seconds) {
    return String.format(Locale.ROOT, "| app: %s | %.3f | | | |", name, seconds);
  }

  /** By Linux's count. The launcher becomes Java, so the process is the app itself. */
  private static double peakMegabytes(Process process) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
        .findFirst()
        .orElseThrow();
  }
}
