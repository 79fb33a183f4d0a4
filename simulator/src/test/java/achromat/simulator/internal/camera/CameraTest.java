package achromat.simulator.internal.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CameraTest {
  private static final Region AREA = Region.of(1, 1).grow(20);

  private static double mean(Plane weights, Plane.Pattern of) {
    double sum = 0;
    for (float value :
        Plane.of(weights.region(), (x, y) -> weights.get(x, y) * of.at(x, y)).data()) {
      sum += value;
    }
    return sum;
  }

  @Test
  void aDefocusedSpotIsACentredDisc() {
    Plane spot =
        new Spot(0.7, 4, 0, 0, 0, 0, 0, 0.5)
            .filter()
            .apply(Plane.of(AREA, (x, y) -> x == 0 && y == 0 ? 1 : 0));
    assertThat(mean(spot, (x, y) -> 1)).isCloseTo(1, within(1e-5));
    assertThat(mean(spot, (x, y) -> x)).isCloseTo(0, within(0.02));
    assertThat(mean(spot, (x, y) -> x * x)).isCloseTo(4 * 4 / 4.0 + 0.5 * 0.5, within(0.1));
  }

  @Test
  void sensorNoiseIsPoissonGaussian() {
    Region region = Region.of(200, 200);
    Plane grey = new Plane(region).fill(0.4f);
    Plane sites =
        new Sensor(Bayer.RGGB, 1e-3, 1e-4, 1, 1)
            .expose(new Rgb(grey, grey, grey, Transfer.LINEAR), new Dice(1));
    Plane noise = sites.mix(1, sites, -1, grey);
    assertThat(mean(noise, noise::get) / noise.size()).isCloseTo(1e-3 * 0.4 + 1e-4, within(2e-5));
  }

  @ParameterizedTest
  @EnumSource(Demosaicer.class)
  void aFlatColourIsDemosaicedExactly(Demosaicer demosaicer) {
    Rgb result =
        demosaicer.apply(
            Plane.of(AREA, (x, y) -> 0.2 + 0.3 * Bayer.GBRG.channel(x, y)), Bayer.GBRG);
    for (int c = 0; c < 3; c++) {
      assertThat(result.plane(c).data())
          .containsExactly(new Plane(AREA).fill(0.2f + 0.3f * c).data(), within(1e-4f));
    }
  }

  @Test
  void subsampledJpegLosesFineColourAndFullJpegKeepsIt() {
    Plane stripes = Plane.of(Region.of(32, 32), (x, y) -> x % 2 == 0 ? 0.3 : 0.7);
    Plane flat = new Plane(32, 32).fill(0.5f);
    Function<Integer, Float> contrast =
        across -> {
          Plane blue =
              new Jpeg(98, across, 1)
                  .apply(new Rgb(flat, flat, stripes, Transfer.SRGB))
                  .read(2, Transfer.SRGB, new Plane(32, 32));
          return blue.get(11, 9) - blue.get(10, 9);
        };
    assertThat(contrast.apply(1)).isCloseTo(0.4f, within(0.03f));
    assertThat(contrast.apply(2)).isCloseTo(0.114f * 0.4f, within(0.03f));
  }

  private static Plane spot(
      LensDesign.OnAxis onAxis, LensDesign.OffAxis offAxis, double focus, int channel) {
    LensDesign.Dispersion none = LensDesign.Dispersion.NONE;
    LensDesign lens =
        new LensDesign(onAxis, offAxis, new LensDesign.Dispersion(-focus, focus), none, none, 0.3);
    return new RayTracer(lens)
        .spots(1, 0, 0)
        .get(channel)
        .apply(Plane.of(Region.of(1, 1).grow(60), (x, y) -> x == 0 && y == 0 ? 1 : 0));
  }

  @Test
  void aTracedSpotHasTheSizeThatItsAberrationsGive() {
    var centred = new LensDesign.OffAxis(0, 0, 0, 0, 0, 0, 0);
    // A ray at radius r of the pupil lands at 4 r, or at 12 r^5; r^2 is even over the pupil.
    assertThat(mean(spot(new LensDesign.OnAxis(4, 0, 0), centred, 0, 1), (x, y) -> x * x + y * y))
        .isCloseTo(4 * 4 / 2.0 + 0.5, within(0.2));
    Plane veiled = spot(new LensDesign.OnAxis(0, 0, 12), centred, 0, 1);
    assertThat(mean(veiled, (x, y) -> x * x + y * y)).isCloseTo(12 * 12 / 6.0 + 0.5, within(1.0));
    assertThat(mean(veiled, (x, y) -> Math.hypot(x, y) < 1.6 ? 1 : 0)).isGreaterThan(0.4);
    // Blue is out of focus by 5, on the side that adds to the lens's own 4.
    assertThat(
            Math.sqrt(
                2
                    * mean(
                        spot(new LensDesign.OnAxis(4, 0, 0), centred, 5, 2),
                        (x, y) -> x * x + y * y)))
        .isCloseTo(9, within(0.3));
  }

  @Test
  void vignettingNarrowsASpotAlongTheRadiusAndFlareGivesItWingsAcross() {
    var open = new LensDesign.OnAxis(6, 0, 0);
    Plane cut = spot(open, new LensDesign.OffAxis(0, 0, 0, 0, 0, 0, 0.5), 0, 1);
    assertThat(mean(cut, (x, y) -> x * x)).isLessThan(0.5 * mean(cut, (x, y) -> y * y));
    Plane winged =
        spot(new LensDesign.OnAxis(0, 0, 0), new LensDesign.OffAxis(0, 0, 0, 0, 0, 22, 0), 0, 1);
    assertThat(mean(winged, (x, y) -> Math.abs(y) > 12 ? 1 : 0)).isBetween(0.05, 0.15);
    assertThat(mean(winged, (x, y) -> Math.abs(x) > 2 ? 1 : 0)).isZero();
  }

  @Test
  void glowLeavesAFlatColourAsItIs() {
    Plane grey = new Plane(AREA).fill(0.4f);
    Rgb light = new Rgb(grey, grey, grey, Transfer.LINEAR);
    Rgb picture = light.crop(AREA);
    VioletGlow.drawn(new Dice(1)).addTo(picture, light, new Plane(AREA).fill(1));
    picture
        .planes()
        .forEach(plane -> assertThat(plane.data()).containsExactly(grey.data(), within(1e-4f)));
  }

  @Test
  void aBodyGivesTheSameLightTheSameNoise() {
    Plane grey = new Plane(64, 64).fill(0.2f);
    Rgb light = new Rgb(grey, grey, grey, Transfer.LINEAR);
    Body body = new Body(true, 0.5, new Dice(3));
    Function<Pixels, float[]> green =
        pixels -> pixels.read(grey.region(), Transfer.SRGB).green().data();
    float[] first = green.apply(body.capture(light));
    assertThat(first).isEqualTo(green.apply(body.capture(light)));
    assertThat(IntStream.range(0, first.length).mapToDouble(i -> first[i]).distinct().count())
        .isGreaterThan(1);
  }
}
