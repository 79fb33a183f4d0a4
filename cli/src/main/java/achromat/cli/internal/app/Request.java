package achromat.cli.internal.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.commands.internal.Json;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One request from the page, and the ways to answer it. */
final class Request {
  /** The page loads nothing from elsewhere, and no other page may frame it. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

  private final HttpExchange exchange;
  private final Map<String, String> query = new HashMap<>();

  Request(HttpExchange exchange) {
    this.exchange = exchange;
  }

  /**
   * Checks that the request comes from our page, and gives its method and what it asks for, as in
   * "GET state". Another site can reach loopback by a name of its own, or send a form to it, and
   * another user of this computer can connect to it. So the token is asked for too, which is only
   * as secret as the address: see {@code AppCommand.openBrowser}.
   */
  String admit(String token) throws Refusal {
    int port = exchange.getLocalAddress().getPort();
    Headers headers = exchange.getRequestHeaders();
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1
        || !List.of("127.0.0.1:" + port, "localhost:" + port).contains(hosts.get(0))) {
      throw new Refusal(Refusal.FORBIDDEN, "this server answers only to its own address");
    } else if (!headers.getOrDefault("Origin", List.of()).stream()
        .allMatch(("http://" + hosts.get(0))::equals)) {
      throw new Refusal(Refusal.FORBIDDEN, "this server answers only to its own page");
    }
    String[] parts = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
    if (parts.length < 3
        || !MessageDigest.isEqual(parts[1].getBytes(UTF_8), token.getBytes(UTF_8))) {
      throw new Refusal(Refusal.FORBIDDEN, "open the whole address that achromat app printed");
    }
    for (String pair :
        Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      String[] sides = pair.split("=", 2);
      query.put(sides[0], sides.length < 2 ? "" : URLDecoder.decode(sides[1], UTF_8));
    }
    return exchange.getRequestMethod() + " " + parts[2];
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(query.get(name));
  }

  int integer(String name) throws Refusal {
    try {
      return Integer.parseInt(text(name).orElse(""));
    } catch (NumberFormatException e) {
      throw new Refusal(Refusal.BAD_REQUEST, name + " must be a whole number");
    }
  }

  /** The body, which must say how long it is. One that is too long is refused before it is read. */
  InputStream body(long mostBytes) throws Refusal {
    String length = exchange.getRequestHeaders().getFirst("Content-Length");
    if (length == null
        || !length.matches("\\d{1,18}")
        || exchange.getRequestHeaders().containsKey("Transfer-Encoding")) {
      throw new Refusal(Refusal.LENGTH_REQUIRED, "an upload must give its length");
    } else if (Long.parseLong(length) > mostBytes) {
      throw new Refusal(
          Refusal.TOO_LARGE,
          "a dropped file may have "
              + mostBytes / 1_000_000
              + " MB; name a larger one on the command line");
    }
    return exchange.getRequestBody();
  }

  void send(String type, byte[] content) throws IOException {
    send(200, type, content);
  }

  void sendJson(Map<String, ?> record) throws IOException {
    send("application/json", Json.line(record).getBytes(UTF_8));
  }

  void refuse(int status, String reason) throws IOException {
    exchange.getResponseHeaders().set("Connection", "close");
    send(status, "text/plain; charset=utf-8", reason.getBytes(UTF_8));
  }

  /** Starts a download of unknown length. */
  OutputStream download(String name) throws IOException {
    String encoded = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    exchange
        .getResponseHeaders()
        .set("Content-Disposition", "attachment; filename*=UTF-8''" + encoded);
    return start(200, "application/octet-stream", 0);
  }

  private void send(int status, String type, byte[] content) throws IOException {
    try (OutputStream out = start(status, type, content.length)) {
      out.write(content);
      out.flush();
    }
  }

  private OutputStream start(int status, String type, long length) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(status, length);
    return exchange.getResponseBody();
  }
}
