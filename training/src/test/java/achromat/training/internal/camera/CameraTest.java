package achromat.training.internal.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import java.util.function.Function;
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
}
