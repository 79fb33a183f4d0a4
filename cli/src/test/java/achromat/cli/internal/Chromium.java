package achromat.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.commands.internal.Json;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Debian's chromium through its chromium-driver, by the W3C WebDriver protocol. */
final class Chromium implements AutoCloseable {
  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final Process driver;
  private String url;

  Chromium() throws IOException, InterruptedException {
    driver = new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start();
    try {
      BufferedReader log = driver.inputReader(UTF_8);
      String started =
          log.lines().filter(l -> l.contains("successfully")).findFirst().orElseThrow();
      url = "http://127.0.0.1:" + started.replaceAll("\\D", "") + "/session";
      List<String> flags =
          List.of(
              "--headless",
              // Chromium will not start as root with its sandbox.
              System.getProperty("user.name").equals("root") ? "--no-sandbox" : "--no-first-run",
              "--disable-component-update",
              "--disable-sync",
              "--disable-gpu",
              "--disable-dev-shm-usage",
              "--disable-background-networking",
              "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
      Map<String, ?> wanted = Map.of("goog:chromeOptions", Map.of("args", flags));
      Object session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      url += "/" + ((Map<?, ?>) session).get("sessionId");
    } catch (IOException | RuntimeException e) {
      driver.destroy();
      throw e;
    }
  }

  /** Opens a page on a screen of this width; a narrow one is a phone's. */
  void open(Path page, int width) throws IOException, InterruptedException {
    open(page.toUri().toString(), width, width < 600 ? 1400 : 1300);
  }

  void open(String address, int width, int height) throws IOException, InterruptedException {
    tell(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600));
    post("/url", Map.of("url", address));
  }

  void downloadInto(Path folder) throws IOException, InterruptedException {
    tell(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  /** Drops files on the page, as from a file manager. */
  void drop(Path... files) throws IOException, InterruptedException {
    Map<String, ?> data =
        Map.of(
            "items",
            List.of(),
            "files",
            Stream.of(files).map(Path::toString).toList(),
            "dragOperationsMask",
            1);
    for (String step : List.of("dragEnter", "dragOver", "drop")) {
      tell("Input.dispatchDragEvent", Map.of("type", step, "x", 200, "y", 200, "data", data));
    }
  }

  /** Waits until a JavaScript expression is true. The limit only ends a test that has failed. */
  void await(String expression) throws IOException, InterruptedException {
    for (int tries = 0; !Boolean.TRUE.equals(value("Boolean(" + expression + ")")); tries++) {
      if (tries > 1200) {
        throw new AssertionError(
            "never true: " + expression + ", on " + value("document.body.innerText"));
      }
      Thread.sleep(100);
    }
  }

  private void tell(String command, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** The value of a JavaScript expression, in which {@code $} finds an element. */
  Object value(String expression) throws IOException, InterruptedException {
    String script = "const $ = (s) => document.querySelector(s); return " + expression;
    return post("/execute/sync", Map.of("script", script, "args", List.of()));
  }

  /** Presses a "mouse" or a "touch" on an element's centre, and lets go further to the right. */
  void drag(String pointer, String selector, int by) throws IOException, InterruptedException {
    Object element = value("$('" + selector + "')");
    value("$('" + selector + "').scrollIntoView({block: 'nearest'})");
    List<Map<String, ?>> steps =
        List.of(
            Map.of("type", "pointerMove", "origin", element, "x", 0, "y", 0),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerMove", "origin", element, "x", by / 2, "y", 0),
            Map.of("type", "pointerMove", "origin", element, "x", by, "y", 0),
            Map.of("type", "pointerUp", "button", 0));
    act(
        Map.of(
            "type",
            "pointer",
            "id",
            pointer,
            "parameters",
            Map.of("pointerType", pointer),
            "actions",
            steps));
  }

  void press(char key) throws IOException, InterruptedException {
    List<Map<String, ?>> steps =
        List.of(
            Map.of("type", "keyDown", "value", "" + key),
            Map.of("type", "keyUp", "value", "" + key));
    act(Map.of("type", "key", "id", "keys", "actions", steps));
  }

  void screenshot(Path file) throws IOException, InterruptedException {
    Files.createDirectories(file.getParent());
    Object png = send(HttpRequest.newBuilder(URI.create(url + "/screenshot")));
    Files.write(file, Base64.getDecoder().decode((String) png));
  }

  private void act(Map<String, ?> source) throws IOException, InterruptedException {
    post("/actions", Map.of("actions", List.of(source)));
    value("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  private Object post(String path, Map<String, ?> body) throws IOException, InterruptedException {
    return send(
        HttpRequest.newBuilder(URI.create(url + path))
            .POST(HttpRequest.BodyPublishers.ofString(Json.line(body))));
  }

  private Object send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(
            request.version(HttpClient.Version.HTTP_1_1).build(),
            HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IOException(response.body());
    }
    return JSON.std.mapFrom(response.body()).get("value");
  }

  @Override
  public void close() throws IOException {
    try {
      send(HttpRequest.newBuilder(URI.create(url)).DELETE());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      driver.destroy();
    }
  }
}
