package achromat.align.internal.registration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChannelWarpsTest {
  private static final Region FRAME = Region.of(300, 280);
  private static final ChannelWarps WARPS =
      new ChannelWarps(
          (x, y) -> new Shift(0.01 * x - 1, 0.02 * y + 3), (x, y) -> new Shift(-2.5, 0.01 * x));
  private final Scene scene = new Scene();

  @Test
  void trueWarpsRestoreThePicture() {
    Pixels source = scene.picture(WARPS, FRAME, 1);
    Pixels truth = scene.picture(ChannelWarps.NONE, FRAME, 1);
    Pixels result = source.blank(Depth.FLOAT);
    WARPS.apply(source, result, Workers.ONE);
    assertThat(Scene.largestDifference(source, truth, FRAME.grow(-16))).isGreaterThan(0.3);
    assertThat(Scene.largestDifference(result, truth, FRAME.grow(-16))).isLessThan(0.015);
  }

  @ParameterizedTest
  @EnumSource(Bayer.class)
  void trueWarpsRestoreTheMosaic(Bayer pattern) {
    Mosaic source = scene.mosaic(WARPS, FRAME, pattern);
    Pixels truth = scene.mosaic(ChannelWarps.NONE, FRAME, pattern).samples();
    Pixels result = truth.blank(Depth.FLOAT);
    WARPS.apply(source, result, Workers.ONE);
    assertThat(Scene.largestDifference(source.samples(), truth, FRAME.grow(-16)))
        .isGreaterThan(0.15);
    assertThat(Scene.largestDifference(result, truth, FRAME.grow(-16))).isLessThan(0.03);
  }

  @Test
  void patchesBlendWithoutAStepAndSampleAsTheyEvaluate() {
    Pixels picture = Pixels.allocate(300, 280, 3, Depth.BYTE, Transfer.SRGB);
    Warp warp =
        Patchwork.estimate(
                picture,
                100,
                0.25,
                Workers.ONE,
                patch -> new ChannelWarps((x, y) -> new Shift(patch.x(), patch.y()), Warp.NONE))
            .red();
    assertThat(warp.at(0, 0).length()).isZero();
    assertThat(warp.at(299, 279).x()).isCloseTo(200, within(1e-9));
    for (int x = 0; x < 300; x++) {
      assertThat(warp.at(x + 1, 9).x() - warp.at(x, 9).x()).isBetween(-1e-9, 5.0);
    }
    for (Region area :
        List.of(new Region(90, 95, 40, 50), FRAME.grow(9), new Region(-9, 400, 3, 3))) {
      Plane shiftX = new Plane(area);
      warp.sample(shiftX, new Plane(area));
      assertThat(shiftX.data()).isEqualTo(Plane.of(area, (x, y) -> warp.at(x, y).x()).data());
    }
  }

  @Test
  void sourceIsRefusedAsItsOwnTarget() {
    Pixels picture = Pixels.allocate(4, 4, 3, Depth.BYTE, Transfer.SRGB);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WARPS.apply(picture, picture, Workers.ONE))
        .withMessageContaining("another picture");
  }
}
