package achromat.pipeline.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.deblur.PsfField;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.pipeline.LensEstimate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LensfunEntryTest {
  private static final String STOCK =
      """
      <!DOCTYPE lensdatabase SYSTEM "missing.dtd">
      <lensdatabase version="1">
        <camera><maker>Maker</maker><model>Body</model><mount>M</mount><cropfactor>2</cropfactor></camera>
        <lens><maker>Maker</maker><model>Maker Zoom 18-55mm f/4 II</model><mount>M</mount><cropfactor>1</cropfactor>
          <calibration><distortion model="poly3" focal="18" k1="0.2"/></calibration></lens>
        <lens><maker>Maker</maker><model>Maker Zoom 18-55mm f/4</model><mount>M</mount><cropfactor>1</cropfactor>
          <calibration>
            <distortion model="poly3" focal="18" k1="-0.01"/>
            <tca model="linear" focal="18" kr="1.0009" kb="1"/>
            <tca model="linear" focal="55" kr="1.0001" kb="1"/>
            <vignetting model="pa" focal="18" aperture="4" distance="10" k1="-0.5" k2="0" k3="0"/>
          </calibration></lens>
      </lensdatabase>
      """;

  @TempDir Path folder;

  private static LensfunFile export(boolean raw, LensfunDatabase stock) {
    Setup setup = new Setup("Maker", "Body", "Zoom18-55mm F4", 18, 4, 2, raw);
    // Red is magnified by 1 + 3.6056 / 1802.8 = 1.002.
    Calibration seen =
        new Calibration(setup, 1, Lenses.lens(3000, 2000, Lenses.radial(3.6056, 0, 0), 1));
    return new LensfunFile(new LensProfile(List.of(seen)), stock, Map.of());
  }

  private static String text(LensfunFile file) {
    return new String(file.bytes(), StandardCharsets.UTF_8);
  }

  private LensfunDatabase stock() throws IOException {
    Files.writeString(folder.resolve("maker.xml"), STOCK);
    return LensfunDatabase.in(folder);
  }

  @Test
  void aKnownLensKeepsAllButTheLateralColourThatWeMeasured() throws IOException {
    String[] entries = text(export(false, stock())).split("<lens>", -1);
    assertThat(entries).hasSize(3);
    assertThat(entries[1])
        .contains(
            "<model>Maker Zoom 18-55mm f/4</model>",
            "<mount>M</mount>",
            "<cropfactor>1</cropfactor>")
        .contains("k1=\"-0.01\"", "k1=\"-0.5\"", "vr=\"1.0001\"", "vr=\"1.0020000\"")
        .doesNotContain("1.0009", "linear", "k1=\"0.2\"");
  }

  @Test
  void developedPicturesGetASecondEntryForRawTherapeeAndAWarning() throws IOException {
    LensfunFile file = export(false, stock());
    assertThat(new String(file.bytes(), StandardCharsets.UTF_8))
        .contains("f/4 for RawTherapee</model>", "vr=\"1.0008618\"");
    assertThat(file.warnings()).anyMatch(line -> line.contains("in RawTherapee, choose"));
  }

  @Test
  void aMosaicsShiftsGoThroughItsCamerasMatrixForRawTherapee() {
    Setup setup = new Setup("Maker", "Body", "Prime", 18, 4, 2, true);
    Calibration seen =
        new Calibration(setup, 1, Lenses.lens(3000, 2000, Lenses.radial(3.6056, 0, 0), 1));
    // With these, red's share in ProPhoto's red less that in its green is 2 (0.529 - 0.098).
    ColourMatrix toSrgb = ColourMatrix.of(2, -1, 0, 0, 1, 0, 0, 0, 1);
    LensfunFile file =
        new LensfunFile(
            new LensProfile(List.of(seen)),
            LensfunDatabase.NONE,
            Map.of(setup, EditorChannels.ofMosaic(toSrgb)));
    assertThat(text(file)).containsSubsequence("vr=\"1.001600", "RawTherapee", "vr=\"1.0013789");
    assertThat(file.warnings()).anyMatch(line -> line.contains("after demosaicing"));
  }

  @Test
  void smoothedColourAndDoubtEachShrinkTheShift() {
    ShiftField red = Lenses.radial(3.6056, 0, 0);
    LateralColour lateral =
        new LateralColour(new ShiftField(red.dx(), red.dy(), 0.5), ShiftField.NONE, 1.25);
    Calibration seen =
        new Calibration(Setup.UNKNOWN, 1, new LensEstimate(3000, 2000, lateral, PsfField.NONE));
    LensfunFile file =
        new LensfunFile(new LensProfile(List.of(seen)), LensfunDatabase.NONE, Map.of());
    assertThat(text(file)).contains("vr=\"1.0006250\"");
    assertThat(file.warnings()).anyMatch(line -> line.contains("at most about 60% of the shift"));
  }

  @Test
  void unnamedLensesThatDifferAreNotPooledIntoOneEntry() {
    LensProfile two =
        new LensProfile(
            List.of(
                new Calibration(
                    Setup.UNKNOWN, 1, Lenses.lens(3000, 2000, Lenses.radial(-2, 0, 0), 1)),
                new Calibration(
                    Setup.UNKNOWN, 4, Lenses.lens(3000, 2000, Lenses.radial(3.6056, 0, 0), 1))));
    LensfunFile file = new LensfunFile(two, LensfunDatabase.NONE, Map.of());
    assertThat(text(file)).contains("vr=\"1.0020000\"");
    assertThat(file.warnings()).anyMatch(line -> line.contains("were left out"));
  }

  @Test
  void withoutTheDatabaseTheNameCannotHideAStockEntry() {
    LensfunFile file = export(true, LensfunDatabase.NONE);
    assertThat(new String(file.bytes(), StandardCharsets.UTF_8))
        .contains("<model>achromatZoom1855mmF4<");
    assertThat(file.warnings()).anyMatch(line -> line.contains("database was not found"));
  }

  @Test
  void aFolderThatIsNoDatabaseIsNamed() throws IOException {
    assertThatThrownBy(() -> LensfunDatabase.in(folder))
        .hasMessage(folder + ": holds no lensfun database");
    Files.writeString(folder.resolve("bad.xml"), "<lensdatabase>");
    assertThatThrownBy(() -> LensfunDatabase.in(folder))
        .hasMessageContaining("bad.xml: is not a lensfun database");
  }
}
