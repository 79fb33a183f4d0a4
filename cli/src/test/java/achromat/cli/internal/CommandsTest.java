package achromat.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.ProgressLine;
import achromat.core.FileException;
import achromat.testing.internal.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @TempDir Path dir;

  @Test
  void everyHelpHasAnExample() {
    assertThat(Main.commandLine().getSubcommands().keySet())
        .contains("correct", "demo", "inspect", "profile", "train", "eval", "cluster")
        .allSatisfy(
            name ->
                assertThat(Run.of(name, "--help").out())
                    .anyMatch(l -> l.matches(" +(./)?achromat " + name + " .*")));
  }

  @Test
  void absentCommandSaysThatItNeedsACheckout() {
    Run run = Run.of("train", "--steps", "5", "-o", "m.model");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).singleElement().asString().contains("needs a checkout");
  }

  @Test
  void mistypedOrMissingCommandIsWrongUsage() {
    assertThat(Run.of("corect", "a.jpg").err().get(0)).endsWith("did you mean 'correct'?");
    assertThat(Run.of("a.jpg").err().get(0)).endsWith("achromat correct a.jpg");
    assertThat(Run.of().code()).isEqualTo(2);
  }

  @Test
  void manPageHasTheOptionsWithTheirChoicesFilledIn() {
    assertThat(Manual.page(Main.commandLine()))
        .contains("\\-\\-lensfun FILE.xml", "two\\-step")
        .doesNotContain("${");
  }

  @Test
  void terminalGetsABarThatRedrawsItself() {
    StringWriter text = new StringWriter();
    ProgressLine line = new ProgressLine(new PrintWriter(text), 4, true);
    line.show(0, "");
    line.show(1, "");
    assertThat(text.toString())
        .matches("\r\\[-{20}] 0/4\r\\[#{5}-{15}] 1/4, \\d:\\d\\d:\\d\\d left");
  }

  @Test
  void demoFindsTheShiftThatItsLensWasGiven() throws IOException {
    Path file = dir.resolve("demo.png");
    assertThat(Run.of("demo", "-o", file).out())
        .singleElement()
        .asString()
        .containsPattern("colour (2.[89]|3.[0-2]) px");
    assertThat(ImageIO.read(file.toFile()).getWidth()).isGreaterThan(1800);
    assertThat(Run.of("demo", "-o", file).code()).isEqualTo(1);
  }

  @Test
  void inspectNamesPlacesAsAViewerShowsThemAndWritesNothing() throws IOException {
    // Red is worst along the stored bottom, which a quarter turn clockwise shows on the left.
    BufferedImage image = Pictures.fringed(1.5, 1);
    Path turned = Pictures.jpeg(dir.resolve("a.jpg"), image, 6, "Some camera");
    Run run = Run.of("inspect", turned);
    assertThat(run.out().get(0)).endsWith("300 x 400, Some camera, 24 mm");
    assertThat(run.out().get(2))
        .containsPattern("left, red lies 2\\.[0-4] px outside green and blue shows no");
    assertThat((Double) Run.of("inspect", turned, "--json").json(0).get("lateral_colour"))
        .isCloseTo(Math.hypot(1.2, 0.9 + 1), within(0.25));
    assertThat(dir.toFile().list()).containsExactly("a.jpg");
  }

  @Test
  void profileServesAPictureWithoutEdgesAndWarnsOfAnotherCamera() throws IOException {
    Path profile = dir.resolve("lens.json");
    Path sample = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "First");
    assertThat(Run.of("profile", sample, "-o", profile, "--lensfun", dir.resolve("l.xml")).code())
        .isZero();
    assertThat(Files.readString(dir.resolve("l.xml"))).contains("<model>Unnamed lens on First<");
    assertThat(Run.of("profile", sample, "-o", profile).code()).isEqualTo(1);
    assertThat(Run.of("profile", sample, "-o", sample, "--overwrite").code()).isEqualTo(1);

    BufferedImage blank = new BufferedImage(200, 150, BufferedImage.TYPE_3BYTE_BGR);
    Path same = Pictures.jpeg(dir.resolve("b.jpg"), blank, 8, "First");
    Path other = Pictures.jpeg(dir.resolve("c.jpg"), blank, 1, "Second");
    Run run = Run.of("correct", same, other, "--profile", profile, "--fringe", "none", "--json");
    assertThat(run.code()).isZero();
    assertThat((Double) run.json(0).get("lateral_colour")).isCloseTo(1, within(0.15));
    assertThat(run.json(1)).containsEntry("lateral_colour", 0.0);
    assertThat(run.err()).hasSize(2);
    assertThat(run.err().get(0)).contains("b.jpg: warning", "matched by camera and focal length");
    assertThat(run.err().get(1)).contains("c.jpg: warning", "different lens");
    assertThat(Run.convert(sample, "--profile", profile).code()).isEqualTo(2);
  }

  @Test
  void reportKeepsNamesAsTextAndSurvivesARerun() throws IOException {
    Path in = dir.resolve("in");
    Pictures.jpeg(in.resolve("<img src=x>\"&.jpg"), Pictures.fringed(1, 0), 1, "<b>Camera");
    Pictures.flat(in.resolve("tiny.png"), 5);
    Path page = dir.resolve("r.html");
    assertThat(Run.convert(in, "--report", page).code()).isZero();
    String html = Files.readString(page);
    assertThat(html)
        .contains("&lt;img src=x&gt;&quot;&amp;.jpg", "&lt;b&gt;Camera")
        .doesNotContain("<img src=x", "<b>Camera", "http:", "https:");
    assertThat(Run.convert(in, "--report", page).code()).isZero();
    assertThat(page).hasContent(html);
  }

  @Test
  void inspectCorrectAndTheReportTellOneStory() throws IOException {
    Path photo = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Some camera");
    Map<String, Object> inspected = Run.of("inspect", photo, "--json").json(0);
    Map<String, Object> corrected =
        Run.of("correct", photo, "--json", "--report", dir.resolve("r.html")).json(0);
    for (String key :
        List.of(
            "summary",
            "lateral_colour",
            "lateral_colour_corrected",
            "blur",
            "sharpening",
            "glow",
            "bokeh_colour",
            "defringing")) {
      assertThat(corrected.get(key)).as(key).isNotNull().isEqualTo(inspected.get(key));
    }
    String summary = String.valueOf(corrected.get("summary"));
    assertThat(Run.of("inspect", photo).out().get(1)).contains(summary);
    assertThat(dir.resolve("r.html")).content().contains(summary);
    assertThat(
            Run.of("correct", photo, "--json", "--overwrite", "--sharpen", 0)
                .json(0)
                .get("summary"))
        .asString()
        .contains("blur (left: sharpening is off)");
  }

  @Test
  void profileIsNotUsedOnAPictureThatItsCameraHasCorrected() throws IOException {
    Path profile = dir.resolve("lens.json");
    Run.of(
        "profile",
        Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(3, 0), 1, "First"),
        "-o",
        profile);
    Path clean = Pictures.jpeg(dir.resolve("b.jpg"), Pictures.fringed(0, 0), 1, "First");
    Run run = Run.of("correct", clean, "--profile", profile, "--json");
    assertThat(run.json(0)).containsEntry("lateral_colour_corrected", 0.0);
    assertThat(run.err()).singleElement().asString().contains("was not used", "measured instead");
  }

  @Test
  void wrongAmountOfDefringingIsWrongUsage() {
    Run run = Run.of("correct", "a.jpg", "--defringe", 3);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err().get(0)).contains("--defringe");
    assertThat(CorrectOptions.parse(List.of("--defringe=1.5")).arguments())
        .containsExactly("--defringe=1.5");
  }

  @Test
  void helpBeforeACommandIsThatCommandsHelp() {
    assertThat(Run.of("help", "correct")).isEqualTo(Run.of("correct", "--help"));
    assertThat(Run.of("help").code()).isZero();
  }

  @Test
  void aNameThatLooksLikeAnOptionGetsAWayRoundIt() {
    assertThat(Run.of("correct", "-x.jpg").err().get(0)).endsWith("write ./-x.jpg");
  }

  /** In a process of its own, since the name must be relative to the working folder. */
  @Test
  void aFileWhoseNameLooksLikeAnOptionIsCorrected() throws Exception {
    Pictures.jpeg(dir.resolve("-x.jpg"), Pictures.fringed(2, 0), 1, "Some camera");
    Process java =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "correct",
                "-x.jpg",
                "--method=none")
            .directory(dir.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(printed).isZero();
    assertThat(dir.resolve("-x.corrected.jpg")).isNotEmptyFile();
  }

  @Test
  void aDecimalCommaIsANumber() throws IOException {
    Path photo = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Some camera");
    assertThat(Run.of("correct", photo, "--json", "--sharpen", "0,5").json(0))
        .isEqualTo(Run.of("correct", photo, "--json", "--sharpen", "0.5", "--overwrite").json(0));
    assertThat(Run.of("correct", photo, "--sharpen", "half").err().get(0))
        .contains("not a number, such as 0.5");
    assertThat(Run.convert(dir).out())
        .singleElement()
        .asString()
        .contains("skipped", "--overwrite");
  }

  @Test
  void aFolderThatCannotBeWrittenToGetsAHint() {
    Path result = dir.resolve("a.corrected.jpg");
    FileException denied = FileException.of(result, new AccessDeniedException(result.toString()));
    assertThat(CorrectCommand.withHint(denied, result))
        .hasMessageEndingWith("permission denied; name another folder with -o");
  }

  @Test
  void aResumedBatchGivesOneWholeReportThatCountsUnchangedPictures() throws IOException {
    Path in = dir.resolve("in");
    Pictures.jpeg(in.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Camera");
    Pictures.flat(in.resolve("sky.png"), 150);
    Object[] line = {"correct", in, "-o", dir.resolve("out"), "--report", dir.resolve("r.html")};
    Run.of(line);
    Pictures.jpeg(in.resolve("b.jpg"), Pictures.fringed(3, 0), 1, "Camera");
    assertThat(Run.of(line).out()).filteredOn(text -> text.contains("skipped")).hasSize(2);
    String page = Files.readString(dir.resolve("r.html"));
    assertThat(page)
        .contains("2 pictures corrected, 1 unchanged", "id=\"p3\"", "unchanged: no lateral")
        .doesNotContain("skipped");
    assertThat(page).containsPattern("a.jpg</h1><p class=\"summary\">lateral colour");
    assertThat(page.indexOf("class=\"crop\"")).isLessThan(page.indexOf("class=\"frame\""));
  }
}
