package achromat.align.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.LinearChannels;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShiftEstimatorTest {
  private static final Region FRAME = Region.of(720, 480);
  private static final FramePosition POSITION = new FramePosition(FRAME);

  /** Grey detail at many scales that can be sampled anywhere, so no resampler makes the truth. */
  private static Plane scene(double scale, double axisX, double axisY) {
    Random random = new Random(1);
    Plane sum = new Plane(FRAME).fill(0.4f);
    for (int wave = 0; wave < 40; wave++) {
      double frequency = 0.05 * Math.pow(25, random.nextDouble());
      double angle = Math.PI * random.nextDouble();
      double phase = 7 * random.nextDouble();
      double fx = frequency * Math.cos(angle);
      double fy = frequency * Math.sin(angle);
      sum.mix(
          1,
          sum,
          0.018f,
          Plane.of(
              FRAME,
              (x, y) ->
                  Math.sin(
                      phase
                          + fx * (axisX + (x - axisX) / scale)
                          + fy * (axisY + (y - axisY) / scale))));
    }
    return sum;
  }

  private static final Plane GREEN = scene(1, 0, 0);

  private static LinearChannels light(Plane red, Plane green, Plane blue) {
    return LinearChannels.of(Pixels.of(new Rgb(red, green, blue, Transfer.LINEAR), Depth.FLOAT));
  }

  private static void assertMagnifies(
      ShiftField field, double scale, double axisX, double axisY, int inset, double tolerance) {
    assertThat(field.confidence()).isEqualTo(1);
    for (int x = inset; x <= FRAME.width() - inset; x += 40) {
      for (int y = inset; y <= FRAME.height() - inset; y += 40) {
        assertThat(field.dx().at(POSITION.u(x), POSITION.v(y)))
            .isCloseTo((scale - 1) * (x - axisX), within(tolerance));
        assertThat(field.dy().at(POSITION.u(x), POSITION.v(y)))
            .isCloseTo((scale - 1) * (y - axisY), within(tolerance));
      }
    }
  }

  /**
   * A centred lens, 12 px at the corners, a decentred one, and a crop with 12 px at its far side.
   */
  @ParameterizedTest
  @CsvSource({"1.003,360,240", "1.0277,360,240", "0.992,200,330", "1.006,-900,-700"})
  void recoversAMagnificationAboutAnyAxis(double scale, double axisX, double axisY) {
    LateralColour found =
        ShiftEstimator.estimate(light(scene(scale, axisX, axisY), GREEN, GREEN), Workers.ONE);
    assertMagnifies(found.red(), scale, axisX, axisY, 20, 0.15);
    assertThat(found.blue().confidence()).isZero();
    assertThat(found.softness()).isZero();
  }

  @Test
  void aBlackSurroundDoesNotPull() {
    Plane red = scene(1.008, 360, 240);
    Plane mask = Plane.of(FRAME, (x, y) -> Math.hypot(x - 360, y - 240) < 220 ? 1 : 0);
    Plane green = Plane.of(FRAME, (x, y) -> mask.get(x, y) * GREEN.get(x, y));
    LinearChannels light =
        light(Plane.of(FRAME, (x, y) -> mask.get(x, y) * red.get(x, y)), green, green);
    assertMagnifies(ShiftEstimator.estimate(light, Workers.ONE).red(), 1.008, 360, 240, 140, 0.2);
  }

  @Test
  void aShiftIsFoundThroughSmoothedColour() {
    Plane red = scene(1.008, 360, 240);
    Plane colour = new GaussianBlur(1.8).apply(red.mix(1, red, -1, GREEN));
    LateralColour found =
        ShiftEstimator.estimate(light(colour.mix(1, colour, 1, GREEN), GREEN, GREEN), Workers.ONE);
    assertThat(found.softness()).isBetween(0.8, 2.2);
    assertThat(found.red().dx().at(POSITION.u(660), 0)).isBetween(0.6 * 2.4, 2.4);
  }

  @Test
  void unrelatedChannelsGiveNoShift() {
    Random random = new Random(2);
    Plane noise = new GaussianBlur(1.5).apply(Plane.of(FRAME, (x, y) -> random.nextDouble()));
    assertThat(ShiftEstimator.estimate(light(noise, GREEN, noise), Workers.ONE).found()).isFalse();
  }

  @Test
  void aligningLeavesNoFringeUpToTheBorders() {
    Pixels picture =
        Pixels.of(new Rgb(scene(1.01, 360, 240), GREEN, GREEN, Transfer.LINEAR), Depth.FLOAT);
    Rgb aligned =
        new Aligner(picture, ShiftEstimator.estimate(LinearChannels.of(picture), Workers.ONE))
            .read(new Rgb(FRAME, Transfer.LINEAR));
    Plane error = new Plane(FRAME).mix(1, aligned.red(), -1, GREEN);
    assertThat(KernelProvider.scalar().largestMix(1, error.data(), 0, error.data(), error.size()))
        .isLessThan(0.04f);
  }

  @ParameterizedTest
  @EnumSource(Bayer.class)
  void aMosaicIsAlignedAndItsGreenKept(Bayer pattern) {
    List<Plane> planes = List.of(scene(1.008, 360, 240), GREEN, scene(0.995, 360, 240));
    Plane sites = Plane.of(FRAME, (x, y) -> planes.get(pattern.channel(x, y)).get(x, y));
    Mosaic mosaic =
        new Mosaic(
            Pixels.wrap(FRAME.width(), FRAME.height(), 1, sites.data(), Transfer.LINEAR), pattern);
    float[] aligned =
        MosaicAligner.align(mosaic, MosaicAligner.estimate(mosaic, Workers.ONE), new Workers(2))
            .samples()
            .floats();
    double before = 0;
    double after = 0;
    for (int i = 0; i < aligned.length; i++) {
      before += Math.abs(sites.data()[i] - GREEN.data()[i]);
      after += Math.abs(aligned[i] - GREEN.data()[i]);
      if (pattern.channel(i % FRAME.width(), i / FRAME.width()) == 1
          && aligned[i] != sites.data()[i]) {
        throw new AssertionError("green changed at " + i);
      }
    }
    assertThat(after).isLessThan(0.1 * before);
  }
}
