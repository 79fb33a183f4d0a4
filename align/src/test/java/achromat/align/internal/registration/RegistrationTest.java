package achromat.align.internal.registration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import achromat.align.internal.registration.baseline.PhaseCorrelation;
import achromat.align.internal.registration.baseline.PhaseCorrelationOptions;
import achromat.align.internal.registration.baseline.PlkOptions;
import achromat.align.internal.registration.baseline.PlkRegistration;
import achromat.align.internal.registration.baseline.RadialOptions;
import achromat.align.internal.registration.baseline.RadialRegistration;
import achromat.align.internal.registration.bayer.BayerRadialOptions;
import achromat.align.internal.registration.keypoint.KeypointOptions;
import achromat.align.internal.registration.keypoint.KeypointRegistration;
import achromat.align.internal.registration.pde.PdeOptions;
import achromat.align.internal.registration.pde.PdeRegistration;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registration method must do. */
class RegistrationTest {
  private static final Region FRAME = Region.of(420, 300);
  private static final Scene SCENE = new Scene();
  private static final PlkOptions PATCHES = new PlkOptions(200, 0.25, 3, 6);

  private static final ChannelWarps TRANSLATION =
      new ChannelWarps((x, y) -> new Shift(2.3, -1.4), (x, y) -> new Shift(-3.6, 0.5));

  private static final ChannelWarps BENT = new ChannelWarps(radial(2, 1.5), radial(-3, 1));

  /** A method, a warp of its own model, and how red and blue may differ from green in gain. */
  record Case(String name, Registration method, ChannelWarps truth, double gain) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Warp similarity(double scale, double turn, double moveX, double moveY) {
    return (x, y) -> new Shift(moveX + scale * x - turn * y, moveY + scale * y + turn * x);
  }

  private static Warp radial(double linear, double cubic) {
    return (x, y) -> {
      double u = (x - 209.5) / 258;
      double v = (y - 149.5) / 258;
      double scale = linear + cubic * (u * u + v * v);
      return new Shift(scale * u, scale * v);
    };
  }

  private static Registration pde(PdeOptions.Energy energy) {
    return new PdeRegistration(
        new PdeOptions(energy, 50, 0.5, PdeOptions.Solver.COARSE_TO_FINE, 3, 3, 10));
  }

  static List<Case> cases() {
    ChannelWarps scaled =
        new ChannelWarps(similarity(0.01, 0, -2, -1), similarity(-0.008, 0, 0.5, 2));
    ChannelWarps turned =
        new ChannelWarps(similarity(0.01, 0.004, -2, -1), similarity(-0.008, -0.005, 0.5, 2));
    return List.of(
        new Case("keypoint", new KeypointRegistration(KeypointOptions.DEFAULTS), scaled, 0.7),
        new Case("radial", new RadialRegistration(RadialOptions.DEFAULTS), BENT, 0.7),
        new Case(
            "phase-correlation",
            new PhaseCorrelation(new PhaseCorrelationOptions(200, 0.25, 16, 2)),
            TRANSLATION,
            0.7),
        new Case("plk-translation", PlkRegistration.translation(PATCHES), TRANSLATION, 0.7),
        new Case("plk-similarity", PlkRegistration.similarity(PATCHES), turned, 0.7),
        new Case("pde, intensity", pde(PdeOptions.Energy.INTENSITY), TRANSLATION, 1),
        new Case("pde, gradient", pde(PdeOptions.Energy.GRADIENT), TRANSLATION, 1));
  }

  private static Pixels corrected(Registration method, Pixels picture, Workers workers) {
    Pixels result = picture.blank(picture.depth());
    method.estimate(picture, workers).apply(picture, result, workers);
    return result;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void recoversAWarpOfItsOwnModel(Case c) {
    ChannelWarps found = c.method.estimate(SCENE.picture(c.truth, FRAME, c.gain), Workers.ONE);
    // At the border, part of what green shows has left the other channels.
    assertThat(Scene.largestError(found, c.truth, FRAME.grow(-24))).isLessThan(0.15);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void threadsDoNotChangeTheResult(Case c) {
    Pixels picture = SCENE.picture(TRANSLATION, Region.of(600, 48), 1);
    assertThat(corrected(c.method, picture, new Workers(3)).floats())
        .isEqualTo(corrected(c.method, picture, Workers.ONE).floats());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noiseOfAnySizeStaysFinite(Case c) {
    Random random = new Random(1);
    for (int[] size :
        new int[][] {{1, 1}, {1, 40}, {40, 1}, {2, 3}, {17, 21}, {33, 47}, {530, 5}}) {
      float[] data = new float[3 * size[0] * size[1]];
      for (int i = 0; i < data.length; i++) {
        data[i] = i % 101 == 100 ? Float.NaN : random.nextFloat() * 1.1f - 0.15f;
      }
      Pixels picture = Pixels.wrap(size[0], size[1], 3, data, Transfer.SRGB);
      for (float value : corrected(c.method, picture, Workers.ONE).floats()) {
        assertThat(value).isFinite();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void flatColourIsUnchanged(Case c) {
    byte[] data = new byte[3 * 70 * 50];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) (200 - 77 * (i % 3));
    }
    Pixels flat = Pixels.wrap(70, 50, 3, data, Transfer.SRGB);
    assertThat(corrected(c.method, flat, Workers.ONE).bytes()).isEqualTo(data);
    assertThat(
            Scene.largestError(
                c.method.estimate(flat, Workers.ONE), ChannelWarps.NONE, flat.region()))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void oneChannelPictureIsUnchanged(Case c) {
    byte[] data = new byte[70 * 50];
    new Random(2).nextBytes(data);
    Pixels grey = Pixels.wrap(70, 50, 1, data, Transfer.SRGB);
    assertThat(corrected(c.method, grey, Workers.ONE).bytes()).isEqualTo(data);
  }

  /** The smoothness term costs a translation nothing, but flattens any other flow at the border. */
  @ParameterizedTest
  @EnumSource(PdeOptions.Energy.class)
  void flowFollowsARadialWarpAwayFromTheBorder(PdeOptions.Energy energy) {
    ChannelWarps found = pde(energy).estimate(SCENE.picture(BENT, FRAME, 1), Workers.ONE);
    assertThat(Scene.largestError(found, BENT, FRAME.grow(-40))).isLessThan(0.15);
  }

  @Test
  void parameterOutOfRangeIsToldWhatIsAllowed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PlkOptions(400, 1, 3, 6))
        .withMessage("overlap must be from 0 to 0.75, not 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BayerRadialOptions(8, 7, 64, 2, 1, 3))
        .withMessage("degree must be 0, 2, 4, 6 or 8, not 3");
  }
}
