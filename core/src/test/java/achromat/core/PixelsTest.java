package achromat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class PixelsTest {
  @Test
  void srgbCurveFollowsTheStandard() {
    for (int i = -100; i <= 3000; i++) {
      double v = i / 2000.0;
      double light = v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4);
      assertThat(Transfer.SRGB.convert((float) v, Transfer.LINEAR))
          .isCloseTo((float) light, within(2e-6f));
      assertThat(Transfer.LINEAR.convert((float) light, Transfer.SRGB))
          .isCloseTo((float) v, within(3e-6f));
    }
  }

  @Test
  void everySixteenBitLevelSurvivesLinearLight() {
    short[] levels = new short[65536];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (short) i;
    }
    Pixels source = Pixels.wrap(256, 256, 1, levels, Transfer.SRGB);
    Pixels copy = source.blank(Depth.SHORT);
    copy.write(source.read(source.region(), Transfer.LINEAR), source.region());
    assertThat(copy.shorts()).isEqualTo(levels);
  }

  @Test
  void readingPastTheBorderMirrors() {
    Pixels row = Pixels.wrap(3, 1, 1, new float[] {1, 2, 3}, Transfer.LINEAR);
    Plane read = row.read(0, Transfer.LINEAR, new Plane(new Region(-3, 5, 9, 1)));
    assertThat(read.data()).containsExactly(2, 3, 2, 1, 2, 3, 2, 1, 2);
  }

  @Test
  void eachPlaneTakesItsOwnSamplesOfAnEightBitPicture() {
    byte[] samples = new byte[3 * 9 * 7];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) i;
    }
    Region part = new Region(2, 1, 6, 5);
    Rgb read = Pixels.wrap(9, 7, 3, samples, Transfer.SRGB).read(part, Transfer.SRGB);
    for (int c = 0; c < 3; c++) {
      int channel = c;
      Plane expected = Plane.of(part, (x, y) -> (3 * (9 * y + x) + channel) / 255f);
      assertThat(read.plane(c).data()).containsExactly(expected.data());
    }
  }

  @Test
  void integerDepthsClipAndFloatsDoNot() {
    Plane plane = Plane.of(Region.of(2, 1), (x, y) -> x == 0 ? -0.5 : 7);
    Rgb planes = new Rgb(plane, plane, plane, Transfer.LINEAR);
    assertThat(Pixels.of(planes, Depth.BYTE).bytes()).containsExactly(0, 0, 0, -1, -1, -1);
    assertThat(Pixels.of(planes, Depth.FLOAT).floats())
        .containsExactly(-0.5f, -0.5f, -0.5f, 7, 7, 7);
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    Consumer<Integer> failing = i -> Region.of(-i, 1).grow(0);
    assertThatThrownBy(() -> new Workers(3).forEach(List.of(0, 0, 5, 0), failing))
        .hasMessage("negative size -5x1");
  }
}
