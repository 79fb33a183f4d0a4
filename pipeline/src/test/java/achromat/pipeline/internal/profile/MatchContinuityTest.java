package achromat.pipeline.internal.profile;

import static achromat.pipeline.internal.profile.Lenses.lens;
import static achromat.pipeline.internal.profile.Lenses.radial;
import static achromat.pipeline.internal.profile.Lenses.setup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.deblur.PsfField;
import achromat.pipeline.LensEstimate;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** As a frame drifts away from a profile, what it is corrected for never jumps. */
class MatchContinuityTest {
  private static final Setup PRIME = setup("Prime", 24, 4);
  private static final int STEPS = 200;

  private static LensEstimate seen(double shift, double blur) {
    return lens(600, 400, radial(shift, 0, 0), blur);
  }

  private static LensEstimate used(Setup made, LensEstimate known, Setup taken, LensEstimate own) {
    LensProfile profile = new LensProfile(List.of(new Calibration(made, 1, known)));
    return Match.of(profile, taken, own).lens().orElse(own);
  }

  /** From 0 to 1, the blur goes from {@code first} to {@code last} in small steps. */
  private static void assertGlides(double first, double last, DoubleFunction<LensEstimate> sweep) {
    LensEstimate before = sweep.apply(0);
    assertThat(before.blur().sharpest()).isCloseTo(first, within(1e-6));
    for (int i = 1; i <= STEPS; i++) {
      LensEstimate next = sweep.apply((double) i / STEPS);
      assertThat(next.blur().sharpest())
          .as("blur at step %d", i)
          .isCloseTo(before.blur().sharpest(), within(0.04 * first));
      assertThat(next.largestShift())
          .as("shift at step %d", i)
          .isCloseTo(before.largestShift(), within(0.06));
      before = next;
    }
    assertThat(before.blur().sharpest()).isCloseTo(last, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.2, 2.5})
  void asTheFrameGetsSharperThanTheProfile(double blur) {
    assertGlides(
        blur, 0.4 * blur, t -> used(PRIME, seen(2, blur), PRIME, seen(2, (1 - 0.6 * t) * blur)));
  }

  @Test
  void asASharperFrameGainsEdges() {
    LensEstimate crisp = seen(2, 0.5);
    DoubleFunction<LensEstimate> own =
        t ->
            new LensEstimate(
                600, 400, crisp.lateral(), new PsfField(1, 1, crisp.blur().nodes(), t));
    assertGlides(1.2, 0.5, t -> used(PRIME, seen(2, 1.2), PRIME, own.apply(t)));
  }

  @Test
  void asTheApertureCloses() {
    assertGlides(1, 1.6, t -> used(PRIME, seen(2, 1), setup("Prime", 24, 4 + 4 * t), seen(2, 1.6)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5})
  void asAFrameWithNoExifLosesTheProfilesShift(double last) {
    Setup none = Setup.UNKNOWN;
    assertGlides(1, 1.4, t -> used(none, seen(2, 1), none, seen(2 + t * (last - 2), 1.4)));
  }

  @Test
  void asTheShiftThatBothShowGetsTooSmallToTell() {
    Setup none = Setup.UNKNOWN;
    assertGlides(1, 1.4, t -> used(none, seen(1 - t, 1), none, seen(1 - t, 1.4)));
  }
}
