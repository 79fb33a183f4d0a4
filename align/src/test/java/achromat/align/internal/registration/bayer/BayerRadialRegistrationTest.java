package achromat.align.internal.registration.bayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Scene;
import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Warp;
import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BayerRadialRegistrationTest {
  private static final Region FRAME = Region.of(640, 480);
  private final BayerRadialRegistration method =
      new BayerRadialRegistration(BayerRadialOptions.DEFAULTS);

  private static Warp magnified(double percent, double moreInTheCorner) {
    return (x, y) -> {
      double u = x - 319.5;
      double v = y - 239.5;
      double scale = (percent + moreInTheCorner * (u * u + v * v) / (400 * 400)) / 100;
      return new Shift(scale * u, scale * v);
    };
  }

  private Pixels corrected(Mosaic mosaic, Workers workers) {
    Pixels result = mosaic.samples().blank(Depth.FLOAT);
    method.estimate(mosaic, workers).warps().apply(mosaic, result, workers);
    return result;
  }

  @ParameterizedTest
  @EnumSource(Bayer.class)
  void recoversARadialWarp(Bayer pattern) {
    ChannelWarps truth = new ChannelWarps(magnified(0.3, 0.3), magnified(-0.4, 0));
    var found = method.estimate(new Scene().mosaic(truth, FRAME, pattern), Workers.ONE);
    assertThat(Scene.largestError(found.warps(), truth, FRAME.grow(-24))).isLessThan(0.15);
    assertThat(found.bluePercent()).isCloseTo(0.4, within(0.04));
    assertThat(found.severity()).isEqualTo(Severity.STRONG);
  }

  @Test
  void threadsDoNotChangeTheResult() {
    ChannelWarps truth = new ChannelWarps(magnified(0.3, 0), Warp.NONE);
    Mosaic mosaic = new Scene().mosaic(truth, Region.of(400, 90), Bayer.GRBG);
    assertThat(corrected(mosaic, new Workers(3)).floats())
        .isEqualTo(corrected(mosaic, Workers.ONE).floats());
  }

  @Test
  void flatMosaicOfAnySizeIsUnchanged() {
    for (int[] size : new int[][] {{1, 1}, {1, 9}, {9, 1}, {2, 2}, {3, 5}, {24, 24}, {301, 47}}) {
      Plane sites =
          Plane.of(Region.of(size[0], size[1]), (x, y) -> 0.2 + 0.3 * Bayer.GBRG.channel(x, y));
      Mosaic flat =
          new Mosaic(Pixels.wrap(size[0], size[1], 1, sites.data(), Transfer.LINEAR), Bayer.GBRG);
      assertThat(corrected(flat, Workers.ONE).floats())
          .containsExactly(sites.data(), within(1e-6f));
      assertThat(method.estimate(flat, Workers.ONE).severity()).isEqualTo(Severity.INSIGNIFICANT);
    }
  }

  @Test
  void instabilityOfARampIsItsRiseAcrossTheNearestSamples() {
    Plane ramp = Plane.of(Region.of(12, 12), (x, y) -> x);
    Mosaic mosaic = new Mosaic(Pixels.wrap(12, 12, 1, ramp.data(), Transfer.LINEAR), Bayer.RGGB);
    assertThat(Instability.of(mosaic, 0, new Region(4, 4, 2, 2)).data())
        .containsExactly(4, 2, 0, 2);
    assertThat(Instability.of(mosaic, 1, new Region(4, 4, 2, 2)).data()).containsOnly(2);
  }

  @Test
  void severityFollowsThePapersClasses() {
    assertThat(Stream.of(0.039, 0.04, 0.08, 0.15, 0.151).map(Severity::of))
        .containsExactly(
            Severity.INSIGNIFICANT,
            Severity.LOW,
            Severity.MODERATE,
            Severity.MODERATE,
            Severity.STRONG);
  }
}
