package achromat.pipeline.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.LateralColour;
import achromat.deblur.PsfField;
import achromat.pipeline.LensEstimate;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs Debian's liblensfun1. */
@Tag("external")
class LensfunFileTest {
  private static final int PIXELS_F32 = 3;
  private static final int RECTILINEAR = 1;
  private static final int MODIFY_TCA = 1;

  @ParameterizedTest
  @CsvSource({
    "3000, 2000, A & <B> 24mm, 24, 1.5",
    "1500, 2000, '', 0, 0",
    "1920, 1080, Wide, 8, 2"
  })
  void lensfunLooksForRedAndBlueWhereTheyAre(
      int width, int height, String name, double focal, double crop, @TempDir Path dir)
      throws IOException {
    LateralColour lateral = new LateralColour(Lenses.radial(1, 2, 0), Lenses.radial(-2.5, 1, 0), 0);
    Calibration calibration =
        new Calibration(
            new Setup("", "", name, focal, 0, crop, false),
            1,
            new LensEstimate(width, height, lateral, PsfField.NONE));
    Path file =
        Files.write(
            dir.resolve("l.xml"),
            new LensfunFile(new LensProfile(List.of(calibration)), LensfunDatabase.NONE, Map.of())
                .bytes());

    NativeLibrary lensfun = NativeLibrary.getInstance("liblensfun.so.1");
    Pointer database = lensfun.getFunction("lf_db_new").invokePointer(new Object[0]);
    assertThat(
            lensfun
                .getFunction("lf_db_load_file")
                .invokeInt(new Object[] {database, file.toString()}))
        .isZero();
    Pointer lens =
        lensfun
            .getFunction("lf_db_get_lenses")
            .invokePointer(new Object[] {database})
            .getPointer(0);
    Pointer modifier =
        lensfun
            .getFunction("lf_modifier_new")
            .invokePointer(new Object[] {lens, (float) Math.max(1, crop), width, height});
    Object[] shot = {
      modifier,
      lens,
      PIXELS_F32,
      (float) Math.max(8, focal),
      4f,
      10f,
      1f,
      RECTILINEAR,
      MODIFY_TCA,
      0
    };
    assertThat(lensfun.getFunction("lf_modifier_initialize").invokeInt(shot)).isEqualTo(MODIFY_TCA);

    double corner = Math.hypot(width, height) / 2;
    for (int[] at : new int[][] {{0, 0}, {width - 1, height / 2}, {width / 3, height - 1}}) {
      float[] found = new float[6];
      lensfun
          .getFunction("lf_modifier_apply_subpixel_distortion")
          .invokeInt(new Object[] {modifier, (float) at[0], (float) at[1], 1, 1, found});
      double[] place = {
        (at[0] - (width - 1) / 2.0) / corner, (at[1] - (height - 1) / 2.0) / corner
      };
      double square = place[0] * place[0] + place[1] * place[1];
      for (int axis = 0; axis < 2; axis++) {
        double green = found[2 + axis];
        assertThat(found[axis] - green).isCloseTo(place[axis] * (1 + 2 * square), within(0.01));
        assertThat(found[4 + axis] - green).isCloseTo(place[axis] * (-2.5 + square), within(0.01));
      }
    }
  }
}
