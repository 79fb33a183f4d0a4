package achromat.pipeline.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.LateralColour;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.defringe.FringeMap;
import java.util.Collections;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoryTest {
  @ParameterizedTest
  @CsvSource({
    "1,1,1,moderate blur",
    "0.4,0.4,1,moderate blur (sharpened in part: the evidence is weak)",
    "1,0.5,1,moderate blur (sharpened in part: more would gain little)",
    "1,0,1,moderate blur (left: sharpening would gain nothing)",
    "1,1,0,moderate blur (left: sharpening is off)"
  })
  void theBlurIsToldAsMeasuredBesideWhatIsDoneAboutIt(
      double confidence, double restoring, double sharpen, String summary) {
    GaussianPsf.Spread spread = new GaussianPsf.Spread(1.5, 1.5);
    GaussianPsf psf = new GaussianPsf(0, spread, spread, spread);
    PsfField blur = new PsfField(2, 2, Collections.nCopies(4, psf), confidence);
    Lens blank = Lens.measure(Pixels.allocate(64, 64, 3, Depth.BYTE, Transfer.SRGB), Workers.ONE);
    Lens lens = new Lens(new LensEstimate(64, 64, LateralColour.NONE, blur), blank.clues());
    Measurements seen =
        new Measurements(lens, LateralColour.NONE, 0, FringeMap.NONE, 0, Optional.empty());

    Findings told = Story.of(seen, new Decision(1, 0, restoring), new Amounts(sharpen, 1));

    assertThat(told.summary()).isEqualTo(summary);
    assertThat(told.figures().get("blur")).isCloseTo(1.5, within(1e-9));
  }
}
