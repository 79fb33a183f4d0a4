package achromat.pipeline.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    return new LensfunFile(new LensProfile(List.of(seen)), stock);
  }

  private LensfunDatabase stock() throws IOException {
    Files.writeString(folder.resolve("maker.xml"), STOCK);
    return LensfunDatabase.in(folder);
  }

  @Test
  void aKnownLensKeepsAllButTheLateralColourThatWeMeasured() throws IOException {
    String xml = new String(export(true, stock()).bytes(), StandardCharsets.UTF_8);
    assertThat(xml)
        .containsOnlyOnce("<lens>")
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
