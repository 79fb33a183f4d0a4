package achromat.deblur.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.internal.Polyblur.Polynomial;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolyblurTest {
  private static final Region AREA = Region.of(20, 20);

  private static Plane deblur(
      Plane.Pattern picture, Polynomial polynomial, double angle, Spread spread) {
    Filter kernel = GaussianKernel.of(new GaussianPsf(angle, spread, spread, spread), 1);
    Polyblur polyblur = new Polyblur(polynomial);
    return polyblur.apply(
        Plane.of(AREA.grow(polyblur.halo(kernel.radius())), picture), kernel, new Plane(AREA));
  }

  @Test
  void flatStaysFlatForAnyPolynomialAndBlur() {
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      Polynomial polynomial =
          i % 2 == 0
              ? Polynomial.PAPER
              : new Polynomial(8 * random.nextDouble(), 4 * random.nextDouble());
      Spread spread = new Spread(4 * random.nextDouble(), 4 * random.nextDouble());
      Plane result = deblur((x, y) -> 0.6, polynomial, 3 * random.nextDouble(), spread);
      assertThat(result.data()).containsExactly(new Plane(AREA).fill(0.6f).data(), within(2e-5f));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,3,0,1,-3", "6,1,4,-9,5"})
  void aWaveGainsThePolynomialOfItsLoss(double alpha, double b, double a3, double a2, double a1) {
    double angle = 0.5;
    Plane.Pattern wave = (x, y) -> Math.cos(0.6 * (x * Math.cos(angle) + y * Math.sin(angle)));
    double k = Math.exp(-0.5 * 2 * 2 * 0.6 * 0.6);
    double gain = ((a3 * k + a2) * k + a1) * k + b;
    Plane result = deblur(wave, new Polynomial(alpha, b), angle, new Spread(2, 1));
    assertThat(result.data())
        .containsExactly(Plane.of(AREA, (x, y) -> gain * wave.at(x, y)).data(), within(0.01f));
  }
}
