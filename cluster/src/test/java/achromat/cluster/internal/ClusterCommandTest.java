package achromat.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.ProfileFile;
import achromat.testing.internal.Run;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterCommandTest {
  @TempDir Path dir;
  private Path in;
  private Path out;

  @BeforeEach
  void name() {
    in = dir.resolve("in");
    out = dir.resolve("out");
  }

  @Test
  void namesAndBytesAreThoseOfCorrect() throws IOException {
    Scenes.fringed(in.resolve("a.jpg"), 1, 2);
    Path glowing = Scenes.glowing(in.resolve("glow.jpg"));
    Scenes.tiny(in.resolve("12:30 [x] 100%/b #?*.png"));
    Scenes.tiny(in.resolve("no extension"));
    Scenes.tiny(in.resolve("twin"));
    Scenes.tiny(in.resolve("twin.jpg"));
    Files.move(Scenes.tiny(dir.resolve("p.png")), in.resolve("misnamed.jpg"));
    Scenes.tiny(in.resolve(".hidden.jpg"));
    Scenes.tiny(in.resolve("a.corrected.jpg"));
    Files.writeString(in.resolve("notes.txt"), "no picture");
    Files.createSymbolicLink(in.resolve("loop"), in);
    Path expected = dir.resolve("expected");
    assertThat(Run.of("correct", in, "-o", expected, "--quality=80", "--defringe=0.5").code())
        .isZero();

    Run run = Run.of("cluster", in, "-o", out, "--quality=80", "--defringe=0.5");
    assertThat(run.err()).isEmpty();
    assertThat(run.code()).isZero();
    assertThat(results(out)).hasSize(7).isEqualTo(results(expected));
    Path usual = dir.resolve("usual.jpg");
    assertThat(Run.of("correct", glowing, "-o", usual, "--quality=80").code()).isZero();
    assertThat(Files.mismatch(usual, out.resolve("glow.jpg")))
        .as("the picture must show whether --defringe reached the executor")
        .isNotNegative();
    Map<String, Object> record = manifest().get("a.jpg");
    assertThat(record).containsEntry("status", "corrected").containsEntry("version", 1);
    assertThat((Double) record.get("lateral_colour")).isCloseTo(2, within(0.3));
    assertThat((Double) record.get("seconds")).isPositive();
    assertThat(((Map<?, ?>) record.get("lens")).get("width")).isEqualTo(320);
  }

  @Test
  void brokenPictureIsRecordedAndARerunDoesOnlyWhatIsLeft() throws IOException {
    Scenes.tiny(in.resolve("good.jpg"));
    Files.writeString(in.resolve("broken.jpg"), "no picture");
    out = in.resolve("better");
    Run first = convert();
    assertThat(first.code()).isEqualTo(1);
    assertThat(first.err()).singleElement().asString().contains("broken.jpg: not a JPEG");
    assertThat(manifest().get("broken.jpg")).containsEntry("status", "failed");
    Map<String, Object> good = manifest().get("good.jpg");

    FileTime old = FileTime.fromMillis(1_000_000);
    Files.setLastModifiedTime(out.resolve("good.jpg"), old);
    Files.writeString(out.resolve(".achromat-dead.draft"), "half a picture");
    Scenes.tiny(in.resolve("broken.jpg"));
    assertThat(convert().code()).isZero();
    assertThat(Files.getLastModifiedTime(out.resolve("good.jpg"))).isEqualTo(old);
    assertThat(results(out)).containsOnlyKeys("good.jpg", "broken.jpg");
    assertThat(manifest()).hasSize(2).containsEntry("good.jpg", good);
    assertThat(manifest().get("broken.jpg")).containsEntry("status", "corrected");

    Files.setLastModifiedTime(out.resolve(Manifest.NAME), old);
    assertThat(convert().out()).hasSize(2).allMatch(line -> line.contains("skipped"));
    assertThat(Files.getLastModifiedTime(out.resolve(Manifest.NAME))).isEqualTo(old);
  }

  @Test
  void retriesOnAnotherFileSystemLeaveEachPictureOnceWithItsRecord() throws IOException {
    for (String name : List.of("before.jpg", "after.jpg", "plain.jpg")) {
      Scenes.tiny(in.resolve(name));
    }
    assertThat(onStore("local[2,2]").code()).isZero();
    assertThat(results(out)).containsOnlyKeys("before.jpg", "after.jpg", "plain.jpg");
    assertThat(manifest().values())
        .hasSize(3)
        .allSatisfy(record -> assertThat(record).containsEntry("status", "corrected"));

    Files.delete(in.resolve("after.jpg"));
    Files.writeString(out.resolve("plain.jpg"), "stale");
    assertThat(onStore("local[2,2]", "--overwrite").code()).isZero();
    assertThat(out.resolve("plain.jpg")).hasSameBinaryContentAs(out.resolve("before.jpg"));
    assertThat(manifest()).hasSize(3);
  }

  @Test
  void runThatSparkGaveUpLosesNoRecord() throws IOException {
    Scenes.tiny(in.resolve("after.jpg"));
    Run lost = onStore("local");
    assertThat(lost.code()).isEqualTo(1);
    assertThat(lost.err()).singleElement().asString().contains("Spark gave up", "died after");
    assertThat(onStore("local").code()).isZero();
    assertThat(manifest().get("after.jpg")).containsKey("seconds");
  }

  @Test
  void pooledProfileFindsTheLensAndServesThePicturesThatShowIt() throws IOException {
    Scenes.fringed(in.resolve("a.png"), 1, 2);
    Scenes.fringed(in.resolve("b.png"), 2, 2);
    Scenes.tiny(in.resolve("blank.png"));
    assertThat(Run.of("cluster", in, "-o", out, "--pool", "--fringe=none").code()).isZero();
    Path profile = Files.move(out.resolve(ArchiveProfile.NAME), dir.resolve("lens.json"));
    Calibration pooled = ProfileFile.read(profile).calibrations().get(0);
    assertThat(pooled.pictures()).isEqualTo(2);
    assertThat(pooled.lens().largestShift()).isCloseTo(2, within(0.3));
    for (String name : List.of("a.png", "b.png")) {
      assertThat((Double) manifest().get(name).get("lateral_colour_corrected"))
          .isCloseTo(pooled.lens().largestShift(), within(0.006));
    }
    // Nothing ties a picture with no EXIF and no edges to that lens.
    assertThat(manifest().get("blank.png")).containsEntry("lateral_colour", 0.0);
    assertThat(manifest().get("blank.png").get("warnings")).asString().contains("was not used");

    for (String command : List.of("correct", "cluster")) {
      Path again = dir.resolve(command);
      assertThat(Run.of(command, in, "-o", again, "--profile", profile, "--fringe=none").code())
          .isZero();
      assertThat(results(again)).isEqualTo(results(out));
    }
  }

  @Test
  void originalIsNeverReplaced() throws IOException {
    byte[] original = Files.readAllBytes(Scenes.tiny(in.resolve("a.jpg")));
    Path link = Files.createSymbolicLink(dir.resolve("link"), in);
    Run run = Run.of("cluster", in, dir.resolve("absent"), "-o", link, "--overwrite");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).hasSize(2);
    assertThat(run.err().get(0)).endsWith("absent: no such file or folder");
    assertThat(run.err().get(1)).contains("would replace the input");
    assertThat(in.resolve("a.jpg")).hasBinaryContent(original);
  }

  @Test
  void wrongUsageWritesNothing() throws IOException {
    Scenes.tiny(in.resolve("a.jpg"));
    for (String option :
        List.of("--master=nonsense", "--pool", "--report=r.html", "--set=x=1", "--quality=0")) {
      assertThat(convert(option).code()).as(option).isEqualTo(2);
    }
    assertThat(out).doesNotExist();
  }

  private Run convert(String... more) {
    return cluster(in.toString(), out.toString(), Stream.of(more));
  }

  private Run onStore(String master, String... more) {
    Stream<String> options = Stream.of("--master=" + master, TestStore.CONF);
    return cluster("store:" + in, "store:" + out, Stream.concat(options, Stream.of(more)));
  }

  private static Run cluster(String from, String to, Stream<String> more) {
    return Run.of(
        Stream.concat(Stream.of("cluster", from, "-o", to, "--method=none"), more).toArray());
  }

  /** Every file but the manifest, hidden ones too, with its content. */
  private static Map<String, String> results(Path folder) throws IOException {
    Map<String, String> all = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String digest = UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString();
        all.put(folder.relativize(file).toString(), digest);
      }
    }
    all.remove(Manifest.NAME);
    return all;
  }

  private Map<String, Map<String, Object>> manifest() throws IOException {
    Map<String, Map<String, Object>> records = new TreeMap<>();
    for (String line : Files.readAllLines(out.resolve(Manifest.NAME))) {
      Map<String, Object> record = JSON.std.mapFrom(line);
      String input = (String) record.get("input");
      assertThat(records.put(input.substring(input.lastIndexOf('/') + 1), record)).isNull();
    }
    return records;
  }
}
