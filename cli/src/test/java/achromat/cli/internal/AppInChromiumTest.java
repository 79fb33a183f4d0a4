package achromat.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.cli.internal.app.App;
import achromat.commands.internal.Inputs;
import achromat.testing.internal.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Needs Debian's chromium and chromium-driver. Leaves screenshots in target/screenshots. */
@Tag("external")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AppInChromiumTest {
  private static final String NAME = "<img src=x onerror=\"document.title='run'\">.jpg";
  private static final String CAMERA = "</p><script>document.title='run'</script>";
  private static final String DRAWN = "$('#place').textContent && $('#stage').ariaBusy == 'false'";
  private static final String CANVAS = "$('canvas').toDataURL()";
  private static final char END = '\ue010';
  private static final char PAGE_DOWN = '\ue00f';
  private static final char RIGHT = '\ue014';

  private Chromium browser;

  @BeforeAll
  void startBrowser() throws Exception {
    browser = new Chromium();
  }

  @AfterAll
  void closeBrowser() throws Exception {
    browser.close();
  }

  private String text(String selector) throws Exception {
    return (String) browser.value("$('" + selector + "').textContent");
  }

  private void click(String selector) throws Exception {
    browser.drag("mouse", selector, 0);
  }

  private Object drawn() throws Exception {
    browser.await(DRAWN);
    return browser.value(CANVAS);
  }

  private static Path downloaded(Path file) throws InterruptedException {
    for (int tries = 0; file.toFile().length() == 0 && tries < 1200; tries++) {
      Thread.sleep(100);
    }
    return file;
  }

  @Test
  void droppedJpegIsComparedAdjustedAndSaved(@TempDir Path dir) throws Exception {
    Path photo = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Camera");
    try (App app = new App(List.of(), 0)) {
      browser.open(app.address(), 1366, 768);
      browser.downloadInto(dir.resolve("downloads"));
      browser.await("$('#limit').textContent == '500'");
      browser.drop(photo);
      Object split = drawn();
      browser.await("$('#summary').textContent.includes('lateral colour')");
      browser.screenshot(Path.of("target/screenshots/app.png"));
      browser.press(' ');
      Object before = drawn();
      browser.press(' ');
      Object after = drawn();
      assertThat(List.of(split, before, after)).doesNotHaveDuplicates();

      browser.value("$('#sharpen').focus() ?? 0");
      browser.press(END);
      assertThat(drawn()).isNotEqualTo(after);
      browser.drag("mouse", "#defringe", -400);
      browser.press(' ');
      assertThat(drawn()).isEqualTo(before);
      browser.await(
          "$('#command').textContent == 'achromat correct a.jpg --sharpen 2 --defringe 0'");

      click("#save");
      Run.of("correct", photo, "--sharpen", "2", "--defringe", "0");
      assertThat(downloaded(dir.resolve("downloads/a.corrected.jpg")))
          .hasSameBinaryContentAs(dir.resolve("a.corrected.jpg"));
    }
  }

  @Test
  void keysZoomPanAndVisitTheChangedPlaces(@TempDir Path dir) throws Exception {
    Path photo = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Camera");
    try (App app = new App(Inputs.find(List.of(photo), Optional.empty()), 0)) {
      browser.open(app.address(), 1366, 768);
      List<Object> views = new ArrayList<>(List.of(drawn()));
      assertThat(text("[data-zoom][aria-pressed=true]")).isEqualTo("100%");
      browser.press('4');
      views.add(drawn());
      browser.press('n');
      views.add(drawn());
      assertThat(text("#place")).startsWith("2/");
      browser.value("$('#divider').focus() ?? 0");
      browser.press(RIGHT);
      views.add(drawn());
      browser.press(' ');
      views.add(drawn());
      // One way may be blocked by the picture's edge, but not both.
      browser.drag("mouse", "#stage", 150);
      Object dragged = drawn();
      browser.drag("mouse", "#stage", -100);
      assertThat(drawn()).isNotEqualTo(dragged);
      assertThat(views).doesNotHaveDuplicates();
    }
  }

  @Test
  void droppedRawAndBrokenFilesAreToldApartAndSavedTogether(@TempDir Path dir) throws Exception {
    Path raw = Pictures.raw(dir.resolve("b.dng"), Pictures.fringed(2, 0));
    Path broken = Files.writeString(dir.resolve("broken.jpg"), "no picture");
    Path other = Files.copy(raw, dir.resolve("c.dng"));
    try (App app = new App(List.of(), 0)) {
      browser.open(app.address(), 1366, 768);
      browser.downloadInto(dir.resolve("downloads"));
      browser.drop(raw, broken, other);
      drawn();
      browser.await("$('.faulty') && $('.card:nth-child(3)')");
      browser.press(PAGE_DOWN);
      browser.await("$('#message').textContent.includes('cannot be shown')");
      assertThat(text("#name")).isEqualTo("broken.jpg");
      browser.value("$('[name=format]').value = 'linear-dng'");
      browser.value("$('#choices').dispatchEvent(new Event('input'))");
      click("#save-all");
      browser.await("$('#saved').textContent == 'Saved 2 pictures; 1 could not be.'");
      try (ZipFile zip = new ZipFile(downloaded(dir.resolve("downloads/corrected.zip")).toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName))
            .containsExactly("b.corrected.dng", "c.corrected.dng");
      }
    }
  }

  @Test
  void rawFileThatIsSavedBeforeItIsMeasuredGetsTheTonesThatThePageShows(@TempDir Path dir)
      throws Exception {
    Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Camera");
    Path raw = Files.createFile(dir.resolve("b.dng"));
    try (App app = new App(Inputs.find(List.of(dir), Optional.empty()), 0)) {
      browser.open(app.redirectPage().toUri().toString(), 1366, 768);
      // It becomes a raw file only after the filmstrip has passed it, so the page cannot know.
      browser.await("$('.faulty')");
      Files.delete(raw);
      Pictures.raw(raw, Pictures.fringed(2, 0));
      click("#save-all");
      browser.await("$('#saved').textContent == 'Saved 2 pictures.'");
      Run.of("correct", raw, "--look", "natural", "-o", dir.resolve("natural.tif"));
      assertThat(dir.resolve("b.corrected.tif")).hasSameBinaryContentAs(dir.resolve("natural.tif"));
      click(".faulty");
      browser.await("!$('.faulty') && $('#command').textContent.endsWith('b.dng --look natural')");
    }
  }

  @Test
  void viewThatIsTooLargeToCorrectIsCalledTheOriginal(@TempDir Path dir) throws Exception {
    Pictures.jpeg(dir.resolve("a.jpg"), LargePictures.withPatch(5000, 3200, 900, 900), 1, "Camera");
    try (App app = new App(Inputs.find(List.of(dir), Optional.empty()), 0)) {
      browser.open(app.address(), 3000, 2000);
      browser.await(DRAWN);
      assertThat(text("#right-tag")).isEqualTo("After");
      browser.press('-');
      browser.await(DRAWN);
      assertThat(text("#left-tag")).startsWith("The original");
      assertThat(text("#right-tag")).isEmpty();
      assertThat(text("#notice")).isEmpty();
    }
  }

  @Test
  void longSavingShowsItsProgressAndCanBeCancelled(@TempDir Path dir) throws Exception {
    Path photo = Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Camera");
    for (int i = 1; i < 400; i++) {
      Files.createLink(dir.resolve("b" + i + ".jpg"), photo);
    }
    try (App app = new App(Inputs.find(List.of(dir), Optional.empty()), 0)) {
      browser.open(app.address(), 1366, 768);
      browser.await(DRAWN);
      click("#save-all");
      browser.await(
          "$('progress').checkVisibility() && $('progress').max == 400 && $('progress').value > 0");
      click("#cancel");
      browser.await("$('#saved').textContent.startsWith('Cancelled. Saved ')");
      assertThat(browser.value("$('progress').checkVisibility()")).isEqualTo(false);
      assertThat(dir.resolve("a.corrected.jpg")).exists();
      assertThat(dir.resolve("b99.corrected.jpg")).doesNotExist();
    }
  }

  @Test
  void folderIsSavedBesideItsOriginalsOnAPhoneWithNamesAsText(@TempDir Path dir) throws Exception {
    Pictures.jpeg(dir.resolve(NAME), Pictures.fringed(2, 0), 6, CAMERA);
    Pictures.jpeg(dir.resolve("a.jpg"), Pictures.fringed(3, 0), 1, "Camera");
    try (App app = new App(Inputs.find(List.of(dir), Optional.empty()), 0)) {
      browser.open(app.address(), 390, 844);
      drawn();
      browser.await("$('#facts').textContent");
      browser.screenshot(Path.of("target/screenshots/app-phone.png"));
      assertThat(text("#name")).isEqualTo(NAME);
      assertThat(text("#facts")).contains(CAMERA);
      assertThat(browser.value("document.documentElement.scrollWidth")).isEqualTo(390);
      click("#save-all");
      browser.await("$('#saved').textContent == 'Saved 2 pictures.'");
      assertThat(dir.resolve("a.corrected.jpg")).isNotEmptyFile();
      assertThat(browser.value("document.title")).isEqualTo("achromat");
      assertThat(
              browser.value(
                  "performance.getEntriesByType('resource').every((r) => r.name.startsWith(location.href))"))
          .isEqualTo(true);
    }
  }
}
