package achromat.deblur.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.internal.PatchBlur.Calibration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchBlurTest {
  private static final Region PATCH = Region.of(1, 1).grow(70);

  private static GaussianPsf estimate(Plane.Pattern red, Plane.Pattern green, Plane.Pattern blue) {
    Region wide = PATCH.grow(PatchBlur.HALO);
    Rgb source =
        new Rgb(Plane.of(wide, red), Plane.of(wide, green), Plane.of(wide, blue), Transfer.LINEAR);
    return new PatchBlur().estimate(source, PATCH, Calibration.LINEAR);
  }

  @ParameterizedTest
  @CsvSource({"0,2,1", "30,3,1.2", "77,1.6,0.9", "120,2.5,1.8", "163,3.2,0.8"})
  void recoversAllSevenParameters(double degrees, double sigma, double rho) {
    double angle = Math.toRadians(degrees);
    Spread[] truth = {
      new Spread(1.15 * sigma, 1.3 * rho),
      new Spread(sigma, rho),
      new Spread(0.9 * sigma, 1.1 * rho)
    };
    GaussianPsf found =
        estimate(
            (x, y) -> Edges.disc(x, y, 55, angle, truth[0]),
            (x, y) -> Edges.disc(x, y, 55, angle, truth[1]),
            (x, y) -> Edges.disc(x, y, 55, angle, truth[2]));
    assertThat(Math.abs(Math.sin(found.angle() - angle))).isLessThan(Math.sin(Math.toRadians(4)));
    for (int c = 0; c < 3; c++) {
      assertThat(found.spread(c).sigma())
          .isCloseTo(truth[c].sigma(), within(0.12 * truth[c].sigma()));
      assertThat(found.spread(c).rho()).isCloseTo(truth[c].rho(), within(0.12 * truth[c].rho()));
    }
  }

  @Test
  void flatPatchIsLeftAlone() {
    assertThat(estimate((x, y) -> 0.3, (x, y) -> 0.5, (x, y) -> 0).green()).isEqualTo(Spread.NONE);
  }

  @Test
  void sharpPatchIsLeftAlone() {
    Random random = new Random(1);
    Plane.Pattern speckle = (x, y) -> random.nextInt(2);
    Region wide = PATCH.grow(PatchBlur.HALO);
    Plane plane = Plane.of(wide, speckle);
    GaussianPsf found =
        new PatchBlur()
            .estimate(new Rgb(plane, plane, plane, Transfer.SRGB), PATCH, Calibration.JPEG);
    assertThat(found.green()).isEqualTo(Spread.NONE);
  }
}
