package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.align.LateralColour;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.deblur.GaussianPsf.Spread;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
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
  /** Version 1 with values that were chosen by hand, so that tests can predict their effect. */
  private static String fixture() throws IOException {
    return resource("version-1.json");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = ProfileFileTest.class.getResourceAsStream(name)) {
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

  /** That commit's {@code profile} command wrote the file, from three drawn JPEGs. */
  @Test
  void profileOfCommitC9f9f42OpensWhole() throws IOException {
    String stored = resource("written-by-c9f9f42.json");
    LensProfile profile = read(stored);
    Calibration calibration = profile.calibrations().get(0);
    assertThat(calibration.setup()).isEqualTo(Lenses.setup("Café 24mm", 24, 2.8));
    assertThat(calibration.pictures()).isEqualTo(3);
    assertThat(calibration.lens().lateral())
        .isEqualTo(
            new LateralColour(
                Lenses.radial(-0.8546, -0.7232, 0), Lenses.radial(1.7296, 1.348, 0), 0.0638));
    assertThat(calibration.lens().blur().nodes()).hasSize(25);
    assertThat(calibration.lens().blur().nodes().get(1).blue())
        .isEqualTo(new Spread(1.1812, 1.1755));
    // Every stored value comes back out, so reading dropped none.
    assertThat(new String(ProfileFile.bytes(profile), UTF_8)).isEqualToIgnoringWhitespace(stored);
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
    float[] squares = new float[600 * 400 * 3];
    for (int i = 0; i < squares.length; i++) {
      // The lens of the profile, but for a tenth of its red shift.
      double scale = 1 + (i % 3 == 0 ? 1.8 : i % 3 == 1 ? 0 : -1) / Math.hypot(300, 200);
      double x = (Math.floorDiv(i, 3) % 600 - 299.5 - (i % 3 == 2 ? 0.25 : 0)) / scale;
      double y = (Math.floorDiv(i, 1800) - 199.5) / scale;
      squares[i] =
          (float) (0.4 + 0.2 * Math.tanh(4 * Math.sin(x / 8)) * Math.tanh(4 * Math.sin(y / 8)));
    }
    Path input = dir.resolve("in.tif");
    Photos.write(
        Developed.of(Pixels.wrap(600, 400, 3, squares, Transfer.SRGB)),
        input,
        WriteOptions.of(Format.TIFF),
        Workers.ONE);
    Corrector.Result result =
        Corrector.builder()
            .profile(Files.writeString(dir.resolve("p.json"), fixture()))
            .fringe(Fringe.NONE)
            .sharpen(0)
            .build()
            .correct(input, dir.resolve("out.tif"));
    assertThat(result.warnings()).singleElement().asString().contains("matched by lateral colour");
    Calibration left = Calibration.measure(Photos.read(dir.resolve("out.tif")), Workers.ONE);
    assertThat(result.findings().lens().orElseThrow().lateral().red().dx().at(0.5, 0))
        .isCloseTo(1, within(1e-6));
    assertThat(left.lens().lateral().red().length(0.8, 0.55)).isLessThan(0.3);
  }
}
