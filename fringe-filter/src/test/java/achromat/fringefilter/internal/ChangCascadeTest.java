package achromat.fringefilter.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChangCascadeTest {
  private static final Region AREA = new Region(-3, 5, 37, 11);
  private final ChangCascade cascade = new ChangCascade(ChangOptions.DEFAULTS);

  private static Rgb picture(Plane.Pattern red, Plane.Pattern green, Plane.Pattern blue) {
    Region all = AREA.grow(12);
    return new Rgb(Plane.of(all, red), Plane.of(all, green), Plane.of(all, blue), Transfer.SRGB);
  }

  private static Rgb noise(int seed) {
    Random random = new Random(seed);
    Plane.Pattern level = (x, y) -> (random.nextInt(100) + ((x / 6 + y / 5) & 1) * 150) / 255.0;
    return picture(level, level, level);
  }

  private static Rgb filtered(ChangCascade cascade, Rgb source, Region area) {
    Rgb target = new Rgb(area, Transfer.SRGB);
    cascade.apply(source, target);
    return target;
  }

  @Test
  void agreesWithThePlainEquations() {
    ChangOptions other = new ChangOptions(2, 9, 0.2, 2, 0, 0, 0.5, 0.9, 0.1, -0.5, 0);
    for (int seed = 0; seed < 6; seed++) {
      ChangOptions options = seed % 2 == 0 ? ChangOptions.DEFAULTS : other;
      Rgb source = noise(seed);
      Rgb result = filtered(new ChangCascade(options), source, AREA);
      for (int channel : new int[] {0, 2}) {
        Plane plain =
            Plane.of(AREA, (x, y) -> new PlainCascade(options, source, channel, x, y).value());
        assertThat(result.plane(channel).data()).containsExactly(plain.data(), within(1e-5f));
      }
      assertThat(result.green().data()).isEqualTo(source.green().crop(AREA).data());
    }
  }

  @Test
  void onePixelWithItsHaloEqualsThatPixelOfALargerTile() {
    Rgb source = noise(9);
    Region pixel = new Region(4, 8, 1, 1);
    float alone =
        filtered(cascade, source.crop(pixel.grow(cascade.radius())), pixel).red().get(4, 8);
    assertThat(filtered(cascade, source, AREA).red().get(4, 8)).isEqualTo(alone);
  }

  @Test
  void fringeOnANeutralEdgeFallsBelowATenth() {
    Rgb source =
        picture(
            (x, y) -> x < 13 ? 0.1 : 0.9,
            (x, y) -> x < 15 ? 0.1 : 0.9,
            (x, y) -> x < 17 ? 0.1 : 0.9);
    Rgb result = filtered(cascade, source, AREA);
    // By hand from Eq. 9: the fringe's two pixels weigh 3.75 of the window's 43.06.
    assertThat(result.red().get(13, 8)).isCloseTo(0.1f + 0.8f * 3.75f / 43.06f, within(1e-4f));
    assertThat(result.red().data()).containsExactly(result.green().data(), within(0.08f));
    assertThat(result.blue().data()).containsExactly(result.green().data(), within(0.08f));
  }

  @Test
  void flatColourIsKept() {
    Rgb result = filtered(cascade, picture((x, y) -> 0.75, (x, y) -> 0.5, (x, y) -> 0), AREA);
    assertThat(result.red().data()).containsOnly(0.75f);
    assertThat(result.blue().data()).containsOnly(0f);
  }

  @Test
  void greyStaysGrey() {
    Plane grey = noise(1).green();
    Rgb result = filtered(cascade, new Rgb(grey, grey, grey, Transfer.SRGB), AREA);
    assertThat(result.red().data()).isEqualTo(result.green().data());
    assertThat(result.blue().data()).isEqualTo(result.green().data());
  }

  @Test
  void linearOrShortSourceIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filtered(cascade, noise(1).in(Transfer.LINEAR), AREA))
        .withMessageContaining("SRGB");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filtered(cascade, noise(1), AREA.grow(5)))
        .withMessageContaining("too small");
  }

  @Test
  void parameterOutOfRangeIsToldWhatIsAllowed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ChangOptions(0, 4, 0.1, 1, 1, 1, 1, 0.5, 0.25, 0, 0))
        .withMessage("horizontalRadius must be from 1 to 64, not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ChangOptions(7, 4, Double.NaN, 1, 1, 1, 1, 0.5, 0.25, 0, 0))
        .withMessage("tau must be from 0.001 to 1, not NaN");
  }
}
