package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RcdTest {
  private static final Region AREA = new Region(-7, 3, 61, 50);

  @ParameterizedTest
  @EnumSource
  void flatColourComesBackToTheBorders(Bayer pattern) {
    float[] colour = {0.7f, 0.2f, 0.05f};
    Rgb rgb = Rcd.demosaic(Plane.of(AREA, (x, y) -> colour[pattern.channel(x, y)]), pattern);
    assertThat(rgb.region()).isEqualTo(AREA);
    for (int c = 0; c < 3; c++) {
      assertThat(worst(rgb.plane(c), new Plane(AREA).fill(colour[c]), AREA)).isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource
  void greyBarsGetNoZipperAndNoColour(Bayer pattern) {
    for (Plane bars :
        List.of(
            Plane.of(AREA, (x, y) -> Math.floorMod(x, 14) < 7 ? 0.1 : 0.9),
            Plane.of(AREA, (x, y) -> y % 14 < 7 ? 0.1 : 0.9))) {
      for (Plane plane : Rcd.demosaic(bars, pattern).planes()) {
        assertThat(worst(plane, bars, AREA)).isLessThan(1e-3);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void tileWithItsHaloEqualsTheWholeAndKeepsItsSamples(Bayer pattern) {
    Random random = new Random(1);
    Plane cfa = Plane.of(AREA, (x, y) -> random.nextDouble());
    Rgb whole = Rcd.demosaic(cfa, pattern);
    Rcd rcd = new Rcd();
    for (int i = 0; i < 20; i++) {
      Region tile =
          new Region(
              random.nextInt(30) - 7,
              3 + random.nextInt(25),
              1 + random.nextInt(25),
              1 + random.nextInt(25));
      Rgb part = rcd.tile(cfa.crop(tile.grow(Rcd.HALO)), pattern);
      for (int c = 0; c < 3; c++) {
        assertThat(worst(part.plane(c), whole.plane(c), tile)).isZero();
      }
    }
    assertThat(
            worst(
                Plane.of(AREA, (x, y) -> whole.plane(pattern.channel(x, y)).get(x, y)), cfa, AREA))
        .isZero();
  }

  private static double worst(Plane a, Plane b, Region area) {
    double worst = 0;
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int x = area.x(); x < area.right(); x++) {
        worst = Math.max(worst, Math.abs(a.get(x, y) - b.get(x, y)));
      }
    }
    return worst;
  }
}
