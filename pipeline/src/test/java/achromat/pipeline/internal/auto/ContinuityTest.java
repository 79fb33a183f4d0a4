package achromat.pipeline.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Planes;
import achromat.core.internal.Resampler;
import achromat.formats.internal.photo.Developed;
import achromat.pipeline.Corrector;
import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.LensProfile;
import achromat.pipeline.internal.profile.ProfileFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small changes to a picture change its correction only a little. */
class ContinuityTest {
  private static final Region FRAME = Region.of(640, 440);
  private static final Rgb SCENE = Drawn.leaves(FRAME, 8, 0.4f).in(Transfer.LINEAR);

  /**
   * By how much the correction steepens the middle of a picture, and its colour change in levels.
   */
  private static double[] effect(Rgb before, Corrector corrector) {
    Rgb after = Drawn.corrected(before, corrector);
    Region middle = before.region().grow(-30);
    Function<Rgb, Double> detail =
        picture -> {
          Plane slope = Planes.slope(picture.green(), new Plane(middle));
          return Math.sqrt(Drawn.mean(middle, (x, y) -> slope.get(x, y) * slope.get(x, y)));
        };
    return new double[] {
      detail.apply(after) / detail.apply(before), Drawn.fringe(after, before, middle)
    };
  }

  private static void assertSteady(int frames, IntFunction<Rgb> sequence) {
    assertSteady(frames, sequence, Drawn.DEFAULTS);
  }

  private static void assertSteady(int frames, IntFunction<Rgb> sequence, Corrector corrector) {
    double[] last = effect(sequence.apply(0), corrector);
    for (int i = 1; i < frames; i++) {
      double[] next = effect(sequence.apply(i), corrector);
      assertThat(next[0]).as("sharpening of frame %d", i).isCloseTo(last[0], within(0.05));
      assertThat(next[1])
          .as("colour of frame %d", i)
          .isCloseTo(last[1], within(0.8 + 0.15 * last[1]));
      last = next;
    }
  }

  private static Rgb exposed(double gain) {
    return Drawn.each(SCENE, c -> (x, y) -> gain * SCENE.plane(c).get(x, y));
  }

  @Test
  void asTheLightFallsThroughWhite() {
    TestLens lens = new TestLens(0.9, 0.5, 0.2, 0.5, 3);
    assertSteady(14, i -> lens.photograph(exposed(3.5 * Math.pow(0.88, i)), i));
  }

  /** The profile is of the first frame. The light changes, and the camera moves a little. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void throughATimeLapse(boolean withProfile, @TempDir Path folder) throws IOException {
    TestLens lens = new TestLens(1, 2);
    IntFunction<Rgb> frames =
        i ->
            lens.photograph(exposed(1 + 0.03 * i).crop(new Region(i, 0, 640, 440)).cover(FRAME), i);
    Calibration first =
        Calibration.measure(Developed.of(Pixels.of(frames.apply(0), Depth.BYTE)), Workers.all());
    Path profile =
        Files.write(
            folder.resolve("lens.json"), ProfileFile.bytes(new LensProfile(List.of(first))));
    assertSteady(
        8, frames, withProfile ? Corrector.builder().profile(profile).build() : Drawn.DEFAULTS);
  }

  @Test
  void asNoiseGrows() {
    Rgb photo = new TestLens(1, 1.5).photograph(SCENE, 1);
    assertSteady(
        10,
        i -> {
          Random random = new Random(i);
          return Drawn.each(
              photo, c -> (x, y) -> photo.plane(c).get(x, y) + 0.002 * i * random.nextGaussian());
        });
  }

  @Test
  void asTheCropNarrows() {
    Rgb photo = new TestLens(0.8, 1).photograph(SCENE, 1);
    assertSteady(12, i -> photo.crop(Region.of(640 - 9 * i, 440 - 5 * i)));
  }

  @Test
  void asThePictureShrinks() {
    Rgb photo = new TestLens(1.1, 1.5).photograph(SCENE, 1);
    assertSteady(
        10,
        i -> {
          double scale = 1 + 0.03 * i;
          Region small = Region.of((int) (640 / scale), (int) (440 / scale));
          Plane dx = Plane.of(small, (x, y) -> (scale - 1) * x + 0.25);
          Plane dy = Plane.of(small, (x, y) -> (scale - 1) * y + 0.25);
          return new Rgb(
              Resampler.warp(photo.red(), dx, dy),
              Resampler.warp(photo.green(), dx, dy),
              Resampler.warp(photo.blue(), dx, dy),
              Transfer.SRGB);
        });
  }

  /** Blocks are spread over the frame at first, and packed onto the subject in the end. */
  @Test
  void asTheSubjectShrinksInAnEmptyFrame() {
    Rgb photo = new TestLens(0.9, 1).photograph(SCENE, 1);
    assertSteady(
        8,
        i -> {
          Region subject = Region.of(640 - 20 * i, 440 - 14 * i);
          return Drawn.each(
              new Rgb(Region.of(1200, 800), Transfer.SRGB),
              c ->
                  (x, y) ->
                      x < subject.width() && y < subject.height() ? photo.plane(c).get(x, y) : 0.5);
        });
  }

  @Test
  void fromNoFaultToAPlainOne() {
    assertSteady(48, i -> new TestLens(0.3 + 0.0125 * i, 0.025 * i).photograph(SCENE, i));
  }
}
