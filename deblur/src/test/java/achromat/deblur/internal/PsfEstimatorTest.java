package achromat.deblur.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.LinearChannels;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.PsfField;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PsfEstimatorTest {
  private static final Region FRAME = Region.of(720, 480);

  /** A grid of discs, each blurred as {@code spreads} says for its column. */
  private static Plane discs(double angle, Function<Integer, Spread> spreads) {
    return Plane.of(
        FRAME,
        (x, y) -> Edges.disc(x % 60 - 29.3, y % 60 - 29.6, 19, angle, spreads.apply(x / 60)));
  }

  private static PsfField estimate(Plane red, Plane green) {
    LinearChannels light =
        LinearChannels.of(Pixels.of(new Rgb(red, green, green, Transfer.LINEAR), Depth.FLOAT));
    return PsfEstimator.estimate(light, () -> light, Workers.ONE).field();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.4, 2.2})
  void recoversEachChannelsRoundBlur(double sigma) {
    PsfField field =
        estimate(
            discs(0, c -> new Spread(1.3 * sigma, 1.3 * sigma)),
            discs(0, c -> new Spread(sigma, sigma)));
    assertThat(field.confidence()).isEqualTo(1);
    assertThat(field.at(0.5, 0.5).green().radius()).isCloseTo(sigma, within(0.12));
    assertThat(field.at(0.5, 0.5).red().radius()).isCloseTo(1.3 * sigma, within(0.15));
  }

  @Test
  void recoversTheDirectionOfALongBlur() {
    Plane plane = discs(0.6, c -> new Spread(1.8, 1));
    GaussianPsf psf = estimate(plane, plane).at(0.5, 0.5);
    assertThat(psf.angle()).isCloseTo(0.6, within(0.2));
    assertThat(psf.green().sigma()).isGreaterThan(1.2 * psf.green().rho());
  }

  @Test
  void aSoftBackgroundIsNotTakenForTheLens() {
    Plane plane = discs(0, column -> column < 4 ? new Spread(0.5, 0.5) : new Spread(3, 3));
    assertThat(estimate(plane, plane).at(1, 0.5).green().radius()).isLessThan(1.5);
  }

  @Test
  void aPictureWithNoEdgesSaysNothing() {
    Plane ramp = Plane.of(FRAME, (x, y) -> 0.2 + x / 2000.0);
    assertThat(estimate(ramp, ramp)).isEqualTo(PsfField.NONE);
  }
}
