package achromat.pipeline.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.internal.ShiftEstimator;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.LinearChannels;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.pipeline.internal.Settings;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileChoiceTest {
  private static final Region FRAME = Region.of(600, 400);

  /** Grey waves whose red lies {@code shift} pixels outside green at the corners. */
  private static Pixels photograph(double shift) {
    DoubleFunction<Plane> waves =
        scale ->
            Plane.of(
                FRAME,
                (x, y) -> {
                  double u = (x - 299.5) / scale;
                  double v = (y - 199.5) / scale;
                  return 0.4
                      + 0.2 * Math.tanh(3 * Math.sin(u / 6 + Math.sin(v / 23)) * Math.sin(v / 7));
                });
    Plane green = waves.apply(1);
    return Pixels.of(
        new Rgb(waves.apply(1 + shift / 360), green, green, Transfer.LINEAR), Depth.SHORT);
  }

  @ParameterizedTest
  @CsvSource({"3,false", "2.2,false", "1,true", "0,true", "-2,true"})
  void shiftsAreHarmfulWhereThePictureHasLessThanHalfOfThem(double present, boolean harmful) {
    Calibration prime =
        new Calibration(
            Lenses.setup("Prime", 24, 4), 1, Lenses.lens(600, 400, Lenses.radial(3, 0, 0), 1));
    Match match =
        Match.of(new LensProfile(List.of(prime)), prime.setup(), prime.lens())
            .unless(
                shifts ->
                    ShiftEstimator.wouldHarm(
                        LinearChannels.of(photograph(present)), shifts, Workers.ONE));
    assertThat(match.lens().isEmpty()).isEqualTo(harmful);
    assertThat(match.warnings())
        .filteredOn(line -> line.contains("would add fringes"))
        .hasSize(harmful ? 1 : 0);
  }

  @Test
  void pixelsGetAProfileOnlyIfTheyShowItsLens() throws FileException {
    Calibration seen = Calibration.measure(Developed.of(photograph(3)), Workers.ONE);
    PhotoCorrector corrector =
        PhotoCorrector.of(
            new Settings().fringe(Fringe.NONE).profile(new LensProfile(List.of(seen))),
            Workers.ONE);
    for (double shift : new double[] {2.7, 7}) {
      Pixels picture = photograph(shift);
      assertThat(
              corrector
                  .correct(
                      Original.of(new byte[0], "drawn"),
                      Developed.of(picture),
                      WriteOptions.of(Format.PNG))
                  .findings()
                  .lens()
                  .orElseThrow()
                  .largestShift())
          .isCloseTo(shift < 3 ? 3 : 7, within(0.15));
    }
  }
}
