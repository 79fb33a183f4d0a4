package achromat.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.cli.internal.app.App;
import achromat.commands.internal.Inputs;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Turning;
import achromat.testing.internal.Run;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The app's server, spoken to in plain HTTP, so that any header can be sent. */
class AppTest {
  @TempDir Path dir;
  private App app;
  private URI address;
  private Path photo;

  private record Answer(int status, String head, ByteBuffer content) {
    byte[] body() {
      byte[] body = new byte[content.remaining()];
      content.get(content.position(), body);
      return body;
    }

    String text() {
      return new String(body(), UTF_8);
    }
  }

  @BeforeEach
  void start() throws IOException {
    photo = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 6, "Camera");
    Path raw = Pictures.raw(dir.resolve("b.dng"), Pictures.fringed(2, 0));
    app = new App(Inputs.find(List.of(photo, raw), Optional.empty()), 0);
    address = URI.create(app.address());
  }

  @AfterEach
  void stop() {
    app.close();
  }

  private Answer send(String method, String path, String headers, byte[] body) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket
          .getOutputStream()
          .write((method + " " + path + " HTTP/1.0\r\n" + headers + "\r\n").getBytes(UTF_8));
      socket.getOutputStream().write(body);
      socket.shutdownOutput();
      byte[] all = socket.getInputStream().readAllBytes();
      String text = new String(all, ISO_8859_1);
      int end = text.indexOf("\r\n\r\n");
      return new Answer(
          Integer.parseInt(text.substring(9, 12)),
          text.substring(0, end),
          ByteBuffer.wrap(Arrays.copyOfRange(all, end + 4, all.length)));
    }
  }

  private String host() {
    return "Host: " + address.getAuthority() + "\r\n";
  }

  private Answer get(String path) throws IOException {
    return send("GET", address.getPath() + path, host(), new byte[0]);
  }

  private Answer post(String path, byte[] body) throws IOException {
    return send(
        "POST", address.getPath() + path, host() + "Content-Length: " + body.length + "\r\n", body);
  }

  private String save(String query) throws IOException, InterruptedException {
    assertThat(post("save?" + query, new byte[0]).status()).isEqualTo(200);
    return awaitSaving();
  }

  private String awaitSaving() throws IOException, InterruptedException {
    while (get("state").text().contains("\"running\":true")) {
      Thread.sleep(30);
    }
    return get("state").text();
  }

  @Test
  void addressIsLoopbackWithATokenOfItsOwn() throws IOException {
    assertThat(app.address()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
    assertThat(get("").head()).contains("200", "default-src 'none'");
    try (App other = new App(List.of(), 0)) {
      assertThat(URI.create(other.address()).getPath()).isNotEqualTo(address.getPath());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/", "/state", "//state", "/00000000000000000000000000000000/state", "/app.js"})
  void requestWithoutTheTokenIsRefused(String path) throws IOException {
    assertThat(send("GET", path, host(), new byte[0]).status()).isIn(403, 404);
  }

  @Test
  void foreignHostOrOriginIsRefused() throws IOException {
    for (String headers :
        List.of(
            "",
            "Host: photos.example:" + address.getPort() + "\r\n",
            host() + "Host: photos.example\r\n",
            host() + "Origin: http://photos.example\r\n",
            host() + "Origin: http://127.0.0.1:1\r\n",
            host() + "Origin: null\r\n")) {
      assertThat(send("GET", address.getPath() + "state", headers, new byte[0]).status())
          .as(headers)
          .isEqualTo(403);
    }
    String own = host() + "Origin: http://" + address.getAuthority() + "\r\n";
    assertThat(send("GET", address.getPath() + "state", own, new byte[0]).status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "../a.jpg,404",
    "App.class,404",
    "save,404",
    "open?id=2,404",
    "open?id=a.jpg,400",
    "command?id=0&format=..%2Fx,400",
    "command?id=0&sharpen=7,400",
    "after?id=0&x=0&y=0&width=9999&height=9,400",
    "after?id=0&x=-1&y=0&width=9&height=9,400"
  })
  void requestCanNameOnlyWhatTheUserGave(String path, int status) throws IOException {
    assertThat(get(path).status()).isEqualTo(status);
  }

  @Test
  void overlongUploadIsRefusedBeforeItIsSent() throws IOException {
    String path = address.getPath() + "upload?name=x.jpg";
    Answer answer = send("POST", path, host() + "Content-Length: 500000001\r\n", new byte[0]);
    assertThat(answer.status()).isEqualTo(413);
    assertThat(answer.text()).contains("500 MB");
    assertThat(send("POST", path, host(), new byte[0]).status()).isEqualTo(411);
    assertThat(send("POST", path, host() + "Content-Length: 90\r\n", new byte[9]).status())
        .isEqualTo(422);
    assertThat(get("state").text()).doesNotContain("x.jpg");
  }

  @Test
  void uploadStaysInATemporaryFolderThatGoesOnExit() throws Exception {
    String name = "up-" + dir.getFileName() + ".jpg";
    post("upload?name=..%2F..%2F" + name, Files.readAllBytes(photo));
    assertThat(temporary(".._.._" + name)).hasSize(1);
    save("id=2");
    Run.of("correct", photo);
    assertThat(get("download").body())
        .isEqualTo(Files.readAllBytes(dir.resolve("a.corrected.jpg")));
    app.close();
    assertThat(temporary(".._.._" + name)).isEmpty();
    assertThatThrownBy(() -> get("state")).isInstanceOf(IOException.class);
  }

  private static List<File> temporary(String name) {
    return Stream.of(
            new File(System.getProperty("java.io.tmpdir"))
                .listFiles((in, app) -> app.startsWith("achromat-app")))
        .flatMap(app -> Stream.ofNullable(app.listFiles()).flatMap(Stream::of))
        .map(folder -> new File(folder, name))
        .filter(File::exists)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "id=0&sharpen=0.5&defringe=1.5,a.corrected.jpg",
    "id=0&format=tif&look=natural,a.corrected.tif",
    "id=1&format=linear-dng,b.corrected.dng",
    "id=1&look=natural&space=prophoto,b.corrected.tif"
  })
  void savedBytesEqualThoseOfTheCommandThatIsShown(String query, String result) throws Exception {
    byte[] original = Files.readAllBytes(photo);
    get("open?" + query);
    save(query);
    Path saved = Files.move(dir.resolve(result), dir.resolve("saved"));
    String command = (String) JSON.std.mapFrom(get("command?" + query).text()).get("command");
    assertThat(Run.of(Stream.of(command.split(" ")).skip(1).toArray()).code()).isZero();
    assertThat(dir.resolve(result)).hasSameBinaryContentAs(saved);
    assertThat(photo).hasBinaryContent(original);
  }

  @ParameterizedTest
  @CsvSource({"id=0&sharpen=1.6&defringe=2,a,6", "id=1&sharpen=0.4,b,1", "id=1&look=natural,b,1"})
  void whatIsShownIsWhatIsSaved(String query, String name, int orientation) throws Exception {
    save(query + "&format=png");
    Pixels saved =
        Turning.upright(
            ((Developed) Photos.read(dir.resolve(name + ".corrected.png"))).pixels(), orientation);
    Region part = new Region(171, 33, 120, 90);
    assertThat(levelsApart(shown("after?" + query), saved, part)).isLessThan(1.01);
    assertThat(levelsApart(shown("before?" + query), saved, part)).isGreaterThan(5);
  }

  private Rgb shown(String query) throws IOException {
    Path file =
        Files.write(
            dir.resolve("shown.png"), get(query + "&x=171&y=33&width=120&height=90").body());
    return ((Developed) Photos.read(file)).pixels().read(Region.of(120, 90), Transfer.SRGB);
  }

  private static double levelsApart(Rgb shown, Pixels saved, Region part) {
    Rgb expected = saved.read(part, Transfer.SRGB);
    double most = 0;
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < shown.red().size(); i++) {
        most =
            Math.max(most, 255 * Math.abs(shown.plane(c).data()[i] - expected.plane(c).data()[i]));
      }
    }
    return most;
  }

  @Test
  void earlierResultIsReplacedOnlyOnRequest() throws Exception {
    Path result = Files.writeString(dir.resolve("a.corrected.jpg"), "mine");
    assertThat(save("id=0")).contains("exists already");
    assertThat(result).hasContent("mine");
    save("id=0&overwrite=yes");
    assertThat(Files.size(result)).isGreaterThan(1000);
  }

  @Test
  void cancellingLeavesTheRestUnsaved() throws Exception {
    for (int i = 0; i < 40; i++) {
      post("upload?name=c.jpg", Files.readAllBytes(photo));
    }
    post("save", new byte[0]);
    assertThat(post("save", new byte[0]).status()).isEqualTo(409);
    post("cancel", new byte[0]);
    Map<?, ?> saving = (Map<?, ?>) JSON.std.mapFrom(awaitSaving()).get("saving");
    assertThat((Integer) saving.get("saved")).isLessThan(42);
  }

  @Test
  void busyPortIsAClearError() {
    Run run = Run.of("app", "--no-browser", "--port", address.getPort());
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).singleElement().asString().contains("is in use");
  }
}
