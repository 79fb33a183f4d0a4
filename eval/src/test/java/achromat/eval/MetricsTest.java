package achromat.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Transfer;
import achromat.testing.internal.Drawn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsTest {
  /** More than one tile each way, so that a seam would show. */
  private static final int WIDTH = 151;

  private static final int HEIGHT = 133;

  @Test
  void energyOfAnExponentialRampIsItsRate() {
    double rate = 0.01;
    Pixels picture =
        Drawn.of(
            WIDTH,
            HEIGHT,
            Transfer.LINEAR,
            (x, y) -> 0.1 * Math.pow(1 + rate, x),
            (x, y) -> 0.5,
            (x, y) -> 0.1 * Math.pow(1 + rate, y));
    // The last column and row see their mirrored neighbour.
    double across = ((WIDTH - 1) * rate + rate / (1 + rate)) / WIDTH;
    double down = ((HEIGHT - 1) * rate + rate / (1 + rate)) / HEIGHT;
    assertThat(Metrics.energy(picture)).isCloseTo(across + down, within(1e-7));
  }

  @Test
  void energyIgnoresAChannelsGain() {
    Pixels picture =
        Drawn.of(
            WIDTH,
            HEIGHT,
            Transfer.LINEAR,
            (x, y) -> 0.5 * Drawn.texture(x, y),
            Drawn::texture,
            (x, y) -> 2 * Drawn.texture(x, y));
    assertThat(Metrics.energy(picture)).isCloseTo(0, within(1e-7));
  }

  @Test
  void energyDividesByNoLessThanItsFloor() {
    Pixels picture =
        Drawn.of(8, 8, Transfer.LINEAR, (x, y) -> 0.002 * (x % 2), (x, y) -> 0, (x, y) -> 0);
    assertThat(Metrics.energy(picture)).isCloseTo(0.002 / 0.01, within(1e-6));
  }

  @Test
  void differencesOfAFlatColourAreItsSquares() {
    Pixels picture = Drawn.flat(WIDTH, HEIGHT, 0.6, 0.4, 0.3);
    assertThat(Metrics.vcdRed(picture)).isCloseTo(51 * 51, within(1e-2));
    assertThat(Metrics.vcdBlue(picture)).isCloseTo(25.5 * 25.5, within(1e-2));
    assertThat(Metrics.difference(picture)).isCloseTo(0.04 + 0.01 + 0.09, within(1e-6));
  }

  @Test
  void coloursOnALineScoreNothing() {
    Pixels picture =
        Drawn.of(
            WIDTH,
            HEIGHT,
            Transfer.SRGB,
            (x, y) -> 1 - Drawn.texture(x, y),
            Drawn::texture,
            (x, y) -> 0.3 * Drawn.texture(x, y));
    assertThat(Metrics.colourLine(picture)).isCloseTo(0, within(1e-9));
  }

  /** Whole periods of different waves are uncorrelated in every window. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.6, 0.64"})
  void colourLineIsTheDeterminantOfTheCorrelations(double correlation, double determinant) {
    double own = Math.sqrt(1 - correlation * correlation);
    Pixels picture =
        Drawn.of(
            WIDTH,
            HEIGHT,
            Transfer.SRGB,
            (x, y) -> 0.5 + wave(x),
            (x, y) -> 0.5 + correlation * wave(x) + own * wave(y),
            (x, y) -> 0.5 + wave(x + y));
    double variance = 0.2 * 0.2 / 2;
    double floored = Math.pow(variance / (variance + 1 / (255.0 * 255)), 3);
    assertThat(Metrics.colourLine(picture)).isCloseTo(determinant * floored, within(1e-6));
  }

  private static double wave(int position) {
    return 0.2 * Math.sin(2 * Math.PI * position / 15);
  }

  @Test
  void psnrFollowsTheErrorAndChromaOnlyItsColour() {
    Pixels truth = Drawn.flat(WIDTH, HEIGHT, 0.5, 0.5, 0.5);
    Pixels brighter = Drawn.flat(WIDTH, HEIGHT, 0.6, 0.6, 0.6);
    assertThat(Metrics.psnr(brighter, truth)).isCloseTo(20, within(1e-4));
    assertThat(Metrics.chromaPsnr(brighter, truth)).isEqualTo(100);
    assertThat(Metrics.chromaPsnr(Drawn.flat(WIDTH, HEIGHT, 0.5, 0.51, 0.5), truth))
        .isCloseTo(40, within(1e-3));
  }

  @Test
  void ssimOfFlatPicturesIsTheirLuminanceTerm() {
    assertThat(
            Metrics.ssim(
                Drawn.flat(WIDTH, HEIGHT, 0.2, 0.2, 0.2), Drawn.flat(WIDTH, HEIGHT, 0.4, 0.4, 0.4)))
        .isCloseTo((0.16 + 1e-4) / (0.2 + 1e-4), within(1e-6));
  }

  @Test
  void ssimRatioForgivesAShiftButNotALossOfLight() {
    Pixels truth = Drawn.fringed(90, 80, 0);
    Plane.Pattern moved = (x, y) -> Drawn.texture(x + 2.25, y - 3);
    Pixels shifted = Drawn.of(90, 80, Transfer.SRGB, moved, moved, moved);
    assertThat(Metrics.ssim(shifted, truth)).isLessThan(0.8);
    assertThat(Metrics.ssimRatio(shifted, truth, truth)).isCloseTo(1, within(1e-4));

    Pixels light = Drawn.flat(40, 40, 0.4, 0.4, 0.4);
    assertThat(Metrics.ssimRatio(Drawn.flat(40, 40, 0.2, 0.2, 0.2), light, light))
        .isCloseTo(3 / (2 + 0.1601 / 0.2001), within(1e-5));
  }

  @Test
  void ssimRatioIgnoresTheBorder() {
    Pixels truth = Drawn.fringed(70, 60, 0);
    Plane.Pattern framed = (x, y) -> x < 15 || y >= 45 ? 0 : Drawn.texture(x, y);
    assertThat(
            Metrics.ssimRatio(
                Drawn.of(70, 60, Transfer.SRGB, framed, framed, framed), truth, truth))
        .isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 20", "20, 1", "11, 11", "15, 16", "2, 130"})
  void anySizeAndDepthOfGreyHasNoFringeAndIsLikeItself(int width, int height) {
    for (Depth depth : Depth.values()) {
      Pixels grey = Pixels.allocate(width, height, 1, depth, Transfer.SRGB);
      grey.write(Drawn.fringed(width, height, 0).read(grey.region(), Transfer.SRGB), grey.region());
      assertThat(Metrics.energy(grey)).isZero();
      assertThat(Metrics.difference(grey)).isZero();
      assertThat(Metrics.colourLine(grey)).isCloseTo(0, within(1e-9));
      assertThat(Metrics.psnr(grey, grey)).isEqualTo(100);
      assertThat(Metrics.ssim(grey, grey)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void aPairOfDifferentSizesIsRefused() {
    Pixels small = Drawn.flat(4, 3, 0, 0, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Metrics.ssim(small, Drawn.flat(3, 4, 0, 0, 0)))
        .withMessage("a pair must be of one size, not 4x3 and 3x4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Metrics.ssimRatio(small, small, small))
        .withMessageContaining("sides over 30 px");
  }
}
