package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.deblur.GaussianPsf.Spread;
import achromat.pipeline.Corrector;
import achromat.pipeline.Fringe;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileFileTest {
  private static String fixture() throws IOException {
    try (InputStream in = ProfileFileTest.class.getResourceAsStream("version-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static LensProfile read(String text) throws FileException {
    return ProfileFile.read(text.getBytes(UTF_8), "p.json");
  }

  @Test
  void versionOneStillOpens() throws IOException {
    Calibration calibration = read(fixture()).calibrations().get(0);
    assertThat(calibration.setup()).isEqualTo(Lenses.setup("Café 24mm", 24, 2.8));
    assertThat(calibration.pictures()).isEqualTo(12);
    assertThat(calibration.lens().lateral().red()).isEqualTo(Lenses.radial(2, 0, 0));
    assertThat(calibration.lens().lateral().blue().dx().at(1, 0)).isEqualTo(-0.75);
    assertThat(calibration.lens().blur().nodes().get(0).blue()).isEqualTo(new Spread(1.3, 1.2));
  }

  @Test
  void writtenProfileReadsBack() throws IOException {
    LensProfile profile = read(fixture());
    assertThat(ProfileFile.read(ProfileFile.bytes(profile), "p.json")).isEqualTo(profile);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void profileSavedByAWindowsEditorLoads(String charset) throws IOException {
    String saved = "\ufeff" + fixture().replace("\n", "\r\n").replace("\\u00E9", "é");
    assertThat(ProfileFile.read(saved.getBytes(Charset.forName(charset)), "p.json"))
        .isEqualTo(read(fixture()));
  }

  @Test
  void profileEditedByHandLoads() throws IOException {
    String edited =
        "// mine\n" + fixture().replace("\\u00E9", "e\\u0301").replace("  } ]", "  }, ]");
    assertThat(read(edited)).isEqualTo(read(fixture()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version" : 1 | "version" : 2 | needs a newer achromat
          achromat-profile | other | not an achromat profile
          "width" : 600 | "wide" : 600 | calibrations[0].width is missing
          0.5, 1.1 | 0.5, 1e9 | blur.nodes[0][1] must be a number from 0 to 16
          "raw" : false, | "raw" : false | at line 12
          """)
  void faultIsNamed(String good, String bad, String complaint) {
    assertThatThrownBy(() -> read(fixture().replace(good, bad)))
        .isInstanceOf(FileException.class)
        .hasMessageStartingWith("p.json: ")
        .hasMessageContaining(complaint);
  }

  @Test
  void damagedBytesGiveAProfileOrOneLine() throws IOException {
    byte[] whole = fixture().getBytes(UTF_8);
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 2000; i++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] = (byte) random.nextInt(256);
      try {
        assertThat(ProfileFile.read(damaged, "p.json").calibrations()).hasSize(1);
      } catch (FileException e) {
        assertThat(e.getMessage()).hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }

  @Test
  void correctorMovesRedAsTheProfileSays(@TempDir Path dir) throws IOException {
    float[] ramp = new float[600 * 400 * 3];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = Math.floorDiv(i, 3) % 600 / 600f;
    }
    Corrector corrector =
        Corrector.builder()
            .profile(Files.writeString(dir.resolve("p.json"), fixture()))
            .fringe(Fringe.NONE)
            .sharpen(0)
            .build();
    float[] result = corrector.correct(Pixels.wrap(600, 400, 3, ramp, Transfer.LINEAR)).floats();
    int at = 3 * (200 * 600 + 480);
    assertThat(600.0 * (result[at] - result[at + 1]))
        .isCloseTo(2 * 180.5 / Math.hypot(300, 200), within(0.05));
  }
}
