package achromat.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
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
    "id=0&sharpen=2&defringe=2,a.corrected.jpg",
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
    assertThat(levelsApart(shown("after?" + query, part), saved, part)).isLessThan(1.01);
    assertThat(levelsApart(shown("before?" + query, part), saved, part)).isGreaterThan(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c.jpg", "c.dng"})
  void viewAcrossSeveralTilesIsWhatIsSaved(String name) throws Exception {
    int orientation = upload(name, LargePictures.fringed(1100, 900));
    String query = "id=2&sharpen=1.5&look=natural&format=png";
    save(query);
    Path file = Files.write(dir.resolve("saved.png"), get("download").body());
    Pixels saved = Turning.upright(((Developed) Photos.read(file)).pixels(), orientation);
    // Tiles have sides of 512 at most, and this part's do not lie where the whole picture's do.
    Region part = new Region(213, 171, 650, 610);
    assertThat(levelsApart(shown("after?" + query, part), saved, part)).isLessThan(1.01);
    assertThat(levelsApart(shown("before?" + query, part), saved, part)).isGreaterThan(5);
  }

  /** Drops an image as a DNG, or as a JPEG to be turned clockwise. Gives its orientation. */
  private int upload(String name, BufferedImage image) throws IOException {
    boolean raw = name.endsWith(".dng");
    Path file = dir.resolve(name);
    post(
        "upload?name=" + name,
        Files.readAllBytes(
            raw ? Pictures.raw(file, image) : Pictures.jpeg(file, image, 6, "Camera")));
    return raw ? 1 : 6;
  }

  @ParameterizedTest
  @CsvSource({"c.jpg,6000,4000,4010,1040,2960,4010", "c.dng,4000,3000,2530,1630,2530,1630"})
  void oneSmallFringedPatchInALargeFrameIsTheFirstPlace(
      String name, int width, int height, int x, int y, int uprightX, int uprightY)
      throws IOException {
    upload(name, LargePictures.withPatch(width, height, x, y));
    List<?> places = (List<?>) JSON.std.mapFrom(get("open?id=2").text()).get("places");
    List<?> first = (List<?>) places.get(0);
    assertThat((Integer) first.get(0)).isCloseTo(uprightX, within(40));
    assertThat((Integer) first.get(1)).isCloseTo(uprightY, within(40));
  }

  private Rgb shown(String query, Region part) throws IOException {
    String box =
        "&x=%d&y=%d&width=%d&height=%d".formatted(part.x(), part.y(), part.width(), part.height());
    Path file = Files.write(dir.resolve("shown.png"), get(query + box).body());
    Pixels pixels = ((Developed) Photos.read(file)).pixels();
    return pixels.read(Region.of(part.width(), part.height()), Transfer.SRGB);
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
  void pictureThatIsSavedAlreadyCountsAsSavedUntilSomethingChanges() throws Exception {
    save("id=0");
    assertThat(save("")).contains("\"saved\":2").doesNotContain("not saved");
    assertThat(save("id=0&sharpen=2")).contains("exists already");
    Files.writeString(dir.resolve("a.corrected.jpg"), "mine");
    assertThat(save("id=0")).contains("exists already");
  }

  @Test
  void pictureThatFailedOnceIsTriedAgain() throws Exception {
    Path away = Files.move(photo, dir.resolve("away"));
    assertThat(get("open?id=0").status()).isEqualTo(422);
    Files.move(away, photo);
    assertThat(save("id=0")).contains("\"saved\":1");
    assertThat(get("open?id=0").text()).contains("lateral colour").doesNotContain("fault");
  }

  @Test
  void browserIsStartedWithoutTheTokenAndASignalLeavesNoFile() throws Exception {
    Path temporary = Files.createDirectory(dir.resolve("tmp"));
    Path opened = dir.resolve("opened");
    Path browser =
        Files.writeString(dir.resolve("xdg-open"), "#!/bin/sh\necho \"$@\" >'" + opened + "'\n");
    Files.setPosixFilePermissions(browser, PosixFilePermissions.fromString("rwx------"));
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-Dachromat.terminal=true",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "app");
    builder.environment().put("PATH", dir.toString());
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      address = URI.create(process.inputReader(UTF_8).readLine());
      for (int tries = 0; opened.toFile().length() == 0 && tries < 1200; tries++) {
        Thread.sleep(50);
      }
      String argument = Files.readString(opened).strip();
      assertThat(argument).doesNotContain(address.getPath());
      Path page = Path.of(URI.create(argument));
      assertThat(page).content(UTF_8).contains(address.toString());
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
          .isEqualTo("rw-------");
      assertThat(post("upload?name=c.jpg", Files.readAllBytes(photo)).status()).isEqualTo(200);
    } finally {
      // Java ends on this signal as on Ctrl-C's, which a build in the background ignores.
      process.destroy();
      process.waitFor();
    }
    assertThat(temporary).isEmptyDirectory();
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
