package achromat.cli.internal.app;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.FileResult;
import achromat.commands.internal.Inputs;
import achromat.commands.internal.ParallelFiles;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Export;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.internal.Preview;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.auto.Amounts;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The server behind the page. Requests name pictures by number, and never by path. */
public final class App implements AutoCloseable {
  private static final int THREADS = 8;

  /** The most pixels that are drawn at once: a 5K screen's. */
  private static final long LARGEST_VIEW = 15_000_000;

  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "svg",
          "image/svg+xml");

  private static final Set<String> FILES =
      Set.of("index.html", "app.css", "app.js", "viewer.js", "server.js", "icon.svg");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final String token;
  private final Uploads uploads;
  private final Filmstrip filmstrip = new Filmstrip();
  private final Thread lookAhead;
  private final CountDownLatch quit = new CountDownLatch(1);
  private volatile Optional<Saving> saving = Optional.empty();
  private volatile long lastRequest = System.nanoTime();

  /** Starts to serve these pictures on a port of 127.0.0.1; on any free one for 0. */
  public App(List<Inputs.Input> inputs, int port) throws IOException {
    // Or each small answer would wait 40 ms for the browser to confirm its first packet.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
    uploads = new Uploads();
    inputs.forEach(input -> filmstrip.add(input.file(), false, input.fault()));
    lookAhead = ParallelFiles.daemon(() -> filmstrip.lookAhead(() -> !isSaving()));
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** The page's address, with the token that every request needs. */
  public String address() {
    InetSocketAddress bound = server.getAddress();
    return "http://"
        + bound.getAddress().getHostAddress()
        + ":"
        + bound.getPort()
        + "/"
        + token
        + "/";
  }

  /** Writes a page that leads to {@link #address}. Only this user can read it, until we stop. */
  public Path redirectPage() throws IOException {
    return uploads.page(
        """
        <!doctype html>
        <meta charset="utf-8">
        <meta http-equiv="refresh" content="0; url=%1$s">
        <title>Opening achromat</title>
        <a href="%1$s">Open achromat</a>
        """
            .formatted(address()));
  }

  /** Waits until the page says to quit, or until none has been open for {@code patience}. */
  public void await(Duration patience) throws InterruptedException {
    while (!quit.await(1, TimeUnit.SECONDS)) {
      if (!isSaving()
          && Duration.ofNanos(System.nanoTime() - lastRequest).compareTo(patience) > 0) {
        return;
      }
    }
  }

  private boolean isSaving() {
    return saving.filter(Saving::isRunning).isPresent();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Request request = new Request(exchange);
      try {
        String route = request.admit(token);
        lastRequest = System.nanoTime();
        answer(route, request);
      } catch (Refusal e) {
        request.refuse(e.status, String.valueOf(e.getMessage()));
      } catch (RuntimeException | OutOfMemoryError e) {
        request.refuse(500, FileResult.unforeseen("the request", e).reason());
      }
    }
  }

  private void answer(String route, Request request) throws Refusal, IOException {
    switch (route) {
      case "GET state" -> request.sendJson(state());
      case "GET open" -> {
        Item item = item(request);
        filmstrip.open(item);
        request.sendJson(item.record());
      }
      case "GET thumbnail" ->
          request.send(
              "image/jpeg",
              item(request)
                  .found
                  .orElseThrow(() -> new Refusal(Refusal.NOT_FOUND, "not yet"))
                  .thumbnail()
                  .array());
      case "GET overview" -> {
        WriteOptions writing = writing(Choices.of(request));
        request.send(
            "image/jpeg",
            filmstrip.overview(
                item(request), writing.format().isRaw() ? RawLook.NATURAL : writing.look()));
      }
      case "GET before", "GET after" ->
          request.send("image/png", part(request, route.endsWith("after")));
      case "GET command" -> {
        Item item = item(request);
        Choices choices =
            Choices.of(request).forPicture(item.found.filter(Item.Found::raw).isPresent());
        request.sendJson(
            Map.of("command", choices.command(item.uploaded ? item.name() : item.file.toString())));
      }
      case "POST upload" -> {
        InputStream content = request.body(Uploads.LIMIT);
        Path file;
        try {
          file = uploads.store(request.text("name").orElse(""), content);
        } catch (IOException e) {
          throw new Refusal(Refusal.UNPROCESSABLE, FileException.of("the upload", e).reason());
        }
        request.sendJson(filmstrip.add(file, true, Optional.empty()).record());
      }
      case "POST save" -> {
        save(
            request.text("id").isPresent() ? List.of(item(request)) : filmstrip.items(),
            Choices.of(request));
        request.sendJson(state());
      }
      case "POST cancel" -> {
        saving.ifPresent(Saving::cancel);
        request.sendJson(state());
      }
      case "GET download" -> download(request);
      case "POST quit" -> {
        request.sendJson(Map.of());
        quit.countDown();
      }
      default -> sendFile(route, request);
    }
  }

  private Item item(Request request) throws Refusal {
    return filmstrip.item(request.integer("id"));
  }

  private Map<String, Object> state() {
    Map<String, Object> state = new LinkedHashMap<>();
    // Progress first: once it says that saving has ended, the pictures must say how.
    saving.ifPresent(job -> state.put("saving", job.record()));
    state.put("pictures", filmstrip.items().stream().map(Item::record).toList());
    state.put("limit", Uploads.LIMIT);
    state.put("largestView", LARGEST_VIEW);
    return state;
  }

  private static WriteOptions writing(Choices choices) {
    CorrectOptions options = choices.options();
    return options.writing(options.format().orElse(Format.PNG));
  }

  private byte[] part(Request request, boolean after) throws Refusal, IOException {
    Choices choices = Choices.of(request);
    int[] box = {
      request.integer("x"),
      request.integer("y"),
      request.integer("width"),
      request.integer("height")
    };
    Preview preview = filmstrip.open(item(request));
    if (Math.min(box[0], box[1]) < 0
        || Math.min(box[2], box[3]) < 1
        || box[2] > preview.frame().width() - box[0]
        || box[3] > preview.frame().height() - box[1]
        || (long) box[2] * box[3] > LARGEST_VIEW) {
      throw new Refusal(Refusal.BAD_REQUEST, "that part is not in the picture, or is too large");
    }
    Region area = new Region(box[0], box[1], box[2], box[3]);
    Settings settings = choices.settings();
    Developed part =
        after
            ? preview.after(
                area,
                new Amounts(settings.sharpen(), settings.defringe()),
                writing(choices),
                Workers.all())
            : preview.before(area, writing(choices), Workers.all());
    // Eight bits are what a screen shows, but too few for linear light.
    Depth depth = part.pixels().transfer() == Transfer.SRGB ? Depth.BYTE : Depth.SHORT;
    return Export.quickPng(part, depth, Workers.all());
  }

  private synchronized void save(List<Item> items, Choices choices) throws Refusal {
    if (isSaving()) {
      throw new Refusal(Refusal.CONFLICT, "pictures are being saved already");
    }
    Saving job = new Saving(items, filmstrip.items(), choices);
    saving = Optional.of(job);
    ParallelFiles.daemon(
        () -> {
          filmstrip.awaitLookAhead();
          job.run();
        });
  }

  private void download(Request request) throws Refusal, IOException {
    List<Path> files = saving.map(Saving::downloads).orElse(List.of());
    if (files.isEmpty()) {
      throw new Refusal(Refusal.NOT_FOUND, "no dropped picture has been saved");
    }
    try (OutputStream out =
        request.download(
            files.size() == 1 ? String.valueOf(files.get(0).getFileName()) : "corrected.zip")) {
      if (files.size() == 1) {
        Files.copy(files.get(0), out);
      } else {
        Uploads.zip(files, out);
      }
    }
  }

  private static void sendFile(String route, Request request) throws Refusal, IOException {
    String name = route.equals("GET ") ? "index.html" : route.replaceFirst("^GET ", "");
    if (!FILES.contains(name)) {
      throw new Refusal(Refusal.NOT_FOUND, "no such page");
    }
    try (InputStream in = Objects.requireNonNull(App.class.getResourceAsStream(name), name)) {
      request.send(
          TYPES.getOrDefault(name.substring(name.indexOf('.') + 1), ""), in.readAllBytes());
    }
  }

  /** Stops serving, and removes the dropped pictures. */
  @Override
  public void close() {
    saving.ifPresent(Saving::cancel);
    lookAhead.interrupt();
    server.stop(0);
    threads.shutdown();
    uploads.close();
  }
}
