package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
  private static final Region ALL = Region.of(90, 70);
  private static final Region INNER = ALL.grow(-18);

  private static double waves(double x, double y) {
    return Math.sin(0.5 * x + 0.2 * y) + Math.cos(0.4 * y);
  }

  @Test
  void theSmoothOneMovesARowThatIsLongerThanItsWeights() {
    Region row = Region.of(2 * ShiftKernels.WEIGHTS_STEP + 3, 4);
    Region wide = row.grow(8);
    Plane moved =
        new SmoothResampler()
            .apply(
                Plane.of(wide, (x, y) -> Math.sin(x / 9.0)),
                Plane.of(wide, (x, y) -> 0.1 + x / 2000.0),
                new Plane(wide),
                new Plane(row));

    assertThat(moved.data())
        .containsExactly(
            Plane.of(row, (x, y) -> Math.sin((x + 0.1 + x / 2000.0) / 9)).data(), within(2e-3f));
  }

  @Test
  void followsAShiftThatVaries() {
    Plane dx = Plane.of(ALL, (x, y) -> 0.03 * (x - 45) + 9.3);
    Plane dy = Plane.of(ALL, (x, y) -> 0.03 * (y - 35) - 2.6);
    Plane moved = Resampler.warp(Plane.of(ALL, ResamplerTest::waves), dx, dy);
    Plane expected = Plane.of(INNER, (x, y) -> waves(x + dx.get(x, y), y + dy.get(x, y)));
    assertThat(moved.crop(INNER).data()).containsExactly(expected.data(), within(0.02f));
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 0.3f, -2, -7.3f})
  void oneShiftEverywhereEqualsPlanesOfIt(float shift) {
    Plane source = Plane.of(ALL, ResamplerTest::waves);

    Plane moved = new Resampler().apply(source, shift, 1.6f - shift, new Plane(INNER));

    assertThat(moved.data())
        .containsExactly(
            Resampler.shift(source, shift, 1.6f - shift).crop(INNER).data(), within(1e-5f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.25, 0.5, 0.85, -3, -7.3})
  void movesARampByExactlyTheShift(double shift) {
    Plane moved = Resampler.shift(Plane.of(ALL, (x, y) -> x), shift, 0);
    assertThat((double) moved.get(40, 30)).isCloseTo(40 + shift, within(1e-3));
  }
}
