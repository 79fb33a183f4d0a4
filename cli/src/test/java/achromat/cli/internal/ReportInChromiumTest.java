package achromat.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.testing.internal.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Needs Debian's chromium and chromium-driver. Leaves screenshots in target/screenshots. */
@Tag("external")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReportInChromiumTest {
  private static final String NAME = "<img src=x onerror=\"document.title='run'\"> &amp;.jpg";
  private static final String CAMERA = "</p><script>document.title='run'</script>";
  private static final char TAB = '\ue004';
  private static final char RIGHT = '\ue014';
  private static final String CUT = "getComputedStyle($('.frame .cut')).clipPath";
  private static final String FITS = "document.documentElement.scrollWidth";

  private Chromium browser;
  private Path single;
  private Path batch;

  @BeforeAll
  void writePages(@TempDir Path dir) throws Exception {
    Path in = dir.resolve("in");
    Path first = Pictures.jpeg(in.resolve("a.jpg"), Pictures.fringed(2, 0), 1, "Camera");
    Pictures.jpeg(in.resolve(NAME), Pictures.fringed(2, 0), 6, CAMERA);
    Files.createFile(in.resolve("empty.jpg"));
    single = dir.resolve("single.html");
    batch = dir.resolve("batch.html");
    Run.of("correct", first, "--fringe", "none", "--report", single);
    Run.of("correct", in, "-o", dir.resolve("out"), "--fringe", "none", "--report", batch);
    browser = new Chromium();
  }

  @AfterAll
  void closeBrowser() throws Exception {
    browser.close();
  }

  @Test
  void sliderFollowsTheKeyboardAndTheMouse() throws Exception {
    browser.open(single, 1280);
    browser.screenshot(Path.of("target/screenshots/desktop.png"));
    browser.press(TAB);
    browser.press(TAB);
    browser.press(RIGHT);
    // The crops come first, after the switch that enlarges them.
    assertThat(browser.value(CUT.replace(".frame", ".crop"))).isEqualTo("inset(0px 49% 0px 0px)");
    browser.drag("mouse", ".frame .view", (Integer) browser.value("$('.frame').clientWidth >> 2"));
    assertThat(browser.value(CUT)).isEqualTo("inset(0px 25% 0px 0px)");
    assertThat(browser.value("performance.getEntriesByType('resource').length")).isEqualTo(0);
  }

  @Test
  void phoneShowsCropsAtFullSizeAndFollowsAFinger() throws Exception {
    browser.open(single, 360);
    browser.screenshot(Path.of("target/screenshots/phone.png"));
    assertThat(browser.value(FITS)).isEqualTo(360);
    assertThat(browser.value("[$('.crop img').naturalWidth, $('.crop img').clientWidth]"))
        .isEqualTo(List.of(264, 264));
    browser.drag("touch", ".frame .view", (Integer) browser.value("$('.frame').clientWidth >> 2"));
    assertThat(browser.value(CUT)).isEqualTo("inset(0px 25% 0px 0px)");
  }

  @Test
  void contactSheetOpensAnUprightPictureWhoseTextStaysText() throws Exception {
    browser.open(batch, 1280);
    assertThat(browser.value("$('#p1').checkVisibility()")).isEqualTo(false);
    browser.drag("mouse", "#sheet a", 0);
    browser.screenshot(Path.of("target/screenshots/batch.png"));
    assertThat(browser.value("$('#p1').checkVisibility()")).isEqualTo(true);
    assertThat(browser.value("[$('#sheet img').naturalWidth, $('#sheet img').naturalHeight]"))
        .isEqualTo(List.of(300, 400));
    assertThat(browser.value("$('#p1 h1').textContent")).isEqualTo(NAME);
    assertThat((String) browser.value("$('#p1 .facts').textContent")).endsWith(CAMERA + ", 24 mm");
    assertThat((String) browser.value("document.title")).startsWith("2 pictures");
    assertThat((String) browser.value("$('.failed').textContent")).endsWith("the file is empty");
    assertThat(browser.value("getComputedStyle($('#p1 .shift')).display")).isEqualTo("none");
    browser.drag("mouse", "#p1 [name=shifts]", 0);
    assertThat(browser.value("$('#p1 .shift').checkVisibility()")).isEqualTo(true);
    assertThat((String) browser.value("$('#p1 .key.shift').innerText"))
        .contains("Each arrow shows");
  }
}
