package achromat.checks;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Photo;
import achromat.pipeline.internal.auto.Lens;
import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.EditorChannels;
import achromat.pipeline.internal.profile.LensProfile;
import achromat.pipeline.internal.profile.LensfunDatabase;
import achromat.pipeline.internal.profile.LensfunFile;
import achromat.pipeline.internal.profile.Setup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The lensfun export of a camera's JPEG and of a raw file, installed and applied by the real
 * editors.
 */
@Tag("external")
class LensfunInEditorsTest {
  private static final Path PHOTO =
      Path.of(System.getProperty("achromat.shared"), "photos/real/canon_400d_temple.jpg");
  private static final String CAMERA = "Canon EOS 400D DIGITAL";

  /** lensfun's name for the lens that the photograph's maker note names. */
  private static final String LENS = "Canon EF-S 18-55mm f/3.5-5.6";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"darktable", "rawtherapee"})
  void fringesShrinkAndTheStockDistortionCorrectionStays(String editor) throws Exception {
    Pixels stock = render(editor, PHOTO, LENS);
    assertThat(install(PHOTO).lens()).isEqualTo("EF-S18-55mm f/3.5-5.6");
    Pixels ours = render(editor, PHOTO, entry(editor, LENS));

    double before = shift(lateral(stock).red());
    assertThat(before).isGreaterThan(0.8);
    assertThat(shift(lateral(ours).red())).isLessThan(0.4 * before);
    assertThat(redAtEdges(ours)).isLessThan(0.97 * redAtEdges(stock));
    Region corner = Region.of(400, 400);
    Plane moved = ours.read(1, Transfer.SRGB, new Plane(corner));
    moved.mix(1, moved, -1, stock.read(1, Transfer.SRGB, new Plane(corner)));
    assertThat(
            IntStream.range(0, moved.size())
                .mapToDouble(i -> Math.abs(moved.data()[i]))
                .average()
                .orElseThrow())
        .isLessThan(2.0 / 255);
  }

  @ParameterizedTest
  @ValueSource(strings = {"darktable", "rawtherapee"})
  void fringesOfARawFileShrink(String editor) throws Exception {
    Path raw = folder.resolve("named.dng");
    new Programs(folder)
        .run(
            "exiftool -LensModel=Bench -FocalLength=18 -FNumber=8 -FocalLengthIn35mmFormat=29 -o",
            raw,
            Programs.SHARED.resolve("lensbench/input/festival-raw.dng"));
    LateralColour before = lateral(render(editor, raw, "Bench"));
    install(raw);
    LateralColour after = lateral(render(editor, raw, entry(editor, "Bench")));

    assertThat(Math.min(shift(before.red()), shift(before.blue()))).isGreaterThan(1);
    assertThat(shift(after.red())).isLessThan(0.25 * shift(before.red()));
    assertThat(shift(after.blue())).isLessThan(0.25 * shift(before.blue()));
  }

  /** Measures a picture, and puts the export where the editors will find it. */
  private Setup install(Path picture) throws IOException {
    Photo photo = Photos.read(picture);
    Calibration seen = Calibration.measure(photo, Workers.all());
    LensfunFile file =
        new LensfunFile(
            new LensProfile(List.of(seen)),
            LensfunDatabase.installed(),
            Map.of(seen.setup(), EditorChannels.of(photo)));
    Files.write(
        Files.createDirectories(folder.resolve("lensfun")).resolve("mine.xml"), file.bytes());
    return seen.setup();
  }

  private static String entry(String editor, String lens) {
    return editor.equals("darktable") ? lens : lens + " for RawTherapee";
  }

  private static LateralColour lateral(Pixels picture) {
    return Lens.measure(picture, Workers.all()).estimate().lateral();
  }

  /** The length of a shift half way to the four corners, on average. */
  private static double shift(ShiftField field) {
    return (field.length(0.35, 0.35)
            + field.length(-0.35, 0.35)
            + field.length(0.35, -0.35)
            + field.length(-0.35, -0.35))
        / 4;
  }

  /**
   * The root mean square of how red less green changes over three pixels. A fringe that is reversed
   * in fine detail raises it, also where no shift can be measured.
   */
  private static double redAtEdges(Pixels picture) {
    Plane red = picture.read(0, Transfer.SRGB, new Plane(picture.region()));
    red.mix(1, red, -1, picture.read(1, Transfer.SRGB, new Plane(picture.region())));
    double sum = 0;
    for (int y = 3; y < picture.height(); y++) {
      for (int x = 3; x < picture.width(); x++) {
        double across = red.get(x, y) - red.get(x - 3, y);
        double down = red.get(x, y) - red.get(x, y - 3);
        sum += across * across + down * down;
      }
    }
    return Math.sqrt(sum / red.size());
  }

  private Pixels render(String editor, Path picture, String lens) throws Exception {
    Path scratch = Files.createTempDirectory(folder, editor);
    Path result = scratch.resolve("result.tif");
    List<Object> command =
        editor.equals("darktable")
            ? List.of(
                "darktable-cli",
                picture,
                history(scratch, lens),
                result,
                "--core",
                "--configdir",
                scratch,
                "--cachedir",
                scratch)
            : List.of(
                "rawtherapee-cli",
                "-q",
                "-o",
                result,
                "-p",
                settings(scratch, lens),
                "-t",
                "-b8",
                "-c",
                picture);
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    builder.environment().put("XDG_DATA_HOME", folder.toString());
    Process process = builder.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return ((Developed) Photos.read(result)).pixels();
  }

  private static Path settings(Path scratch, String lens) throws IOException {
    return Files.write(
        scratch.resolve("lens.pp3"),
        List.of(
            "[LensProfile]",
            "LcMode=lfmanual",
            "UseDistortion=true",
            "UseVignette=false",
            "UseCA=true",
            "LFCameraMake=Canon",
            "LFCameraModel=" + CAMERA,
            "LFLens=" + lens));
  }

  /**
   * Version 5 of the lens module's parameters: all corrections, at 18 mm and f/8, chosen by hand.
   */
  private static Path history(Path scratch, String lens) throws IOException {
    ByteBuffer parameters = ByteBuffer.allocate(304).order(ByteOrder.LITTLE_ENDIAN);
    parameters
        .putInt(0xff)
        .putInt(0)
        .putFloat(1)
        .putFloat(1.622f)
        .putFloat(18)
        .putFloat(8)
        .putFloat(1000)
        .putInt(1);
    parameters
        .put(32, CAMERA.getBytes(StandardCharsets.UTF_8))
        .put(160, lens.getBytes(StandardCharsets.UTF_8));
    parameters.putFloat(292, 1).putFloat(296, 1).putInt(300, 1);
    return Files.writeString(
        scratch.resolve("lens.xmp"),
        """
        <x:xmpmeta xmlns:x="adobe:ns:meta/">
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description rdf:about="" xmlns:darktable="http://darktable.sf.net/"
         darktable:xmp_version="4" darktable:auto_presets_applied="1" darktable:history_end="1"
         darktable:iop_order_version="2"><darktable:history><rdf:Seq>
        <rdf:li darktable:num="0" darktable:operation="lens" darktable:enabled="1"
         darktable:modversion="5" darktable:multi_name="" darktable:multi_priority="0"
         darktable:params="%s"/></rdf:Seq></darktable:history></rdf:Description></rdf:RDF></x:xmpmeta>
        """
            .formatted(HexFormat.of().formatHex(parameters.array())));
  }
}
