package achromat.simulator.internal.camera;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Resampler;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.internal.GaussianKernel;
import java.util.List;

/** The forward model of Eboli et al., section 4.2. */
public final class PaperCamera {
  private static final int MAX_SHIFT = 4;

  /** How far past the frame the scene must reach, in pixels. */
  public static final int MARGIN =
      GaussianKernel.radius(new Spread(GaussianKernel.MAX_SPREAD, 0))
          + MAX_SHIFT
          + 1
          + Resampler.RADIUS;

  private PaperCamera() {}

  /** Where a channel's picture of a point lies, in pixels from green's. */
  public record Shift(double x, double y) {}

  /** The sensor's pattern, and α and β of Eq. 1 before white balance. */
  public record Noise(Bayer pattern, double shot, double read) {}

  /** A picture and its truth, in linear camera colour. */
  public record Pair(Rgb truth, Rgb aberrated, Noise noise) {}

  /**
   * A pair, and the random lens that made it.
   *
   * @param shifts red's, green's and blue's
   */
  public record Shot(Pair pair, GaussianPsf psf, List<Shift> shifts) {}

  /** Photographs {@code frame} of an encoded scene through a random lens. */
  public static Shot shoot(Rgb scene, Region frame, Dice dice) {
    Rgb light = unprocess(scene, dice);
    GaussianPsf psf = randomPsf(dice);
    List<Shift> shifts = List.of(randomShift(dice), new Shift(0, 0), randomShift(dice));
    Rgb projected = new Rgb(frame, Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      Plane moved = Resampler.shift(light.plane(c), -shifts.get(c).x(), -shifts.get(c).y());
      GaussianKernel.of(psf, c).apply(moved, projected.plane(c));
    }
    return new Shot(expose(light, projected, dice), psf, shifts);
  }

  /** The same through a measured lens. */
  public static Pair shoot(Rgb scene, Region frame, MeasuredLens lens, Dice dice) {
    Rgb light = unprocess(scene, dice);
    return expose(light, lens.project(light, frame), dice);
  }

  private static Pair expose(Rgb light, Rgb projected, Dice dice) {
    Region frame = projected.region();
    Sensor sensor = Sensor.withShotNoise(dice.scale(1e-4, 3e-3), dice);
    Plane mosaic = sensor.denoise(sensor.expose(projected, dice));
    Rgb aberrated = Tones.clip(Demosaicer.DIRECTED.apply(mosaic, sensor.pattern()));
    return new Pair(
        Tones.clip(light.crop(frame)),
        aberrated,
        new Noise(sensor.pattern(), sensor.shot(), sensor.read()));
  }

  /** Brooks et al.: undoes a smoothstep tone curve, the gamma, the colour matrix and the gain. */
  private static Rgb unprocess(Rgb scene, Dice dice) {
    Rgb flat =
        Tones.map(
            Tones.clip(scene.crop(scene.region())), v -> 0.5 - Math.sin(Math.asin(1 - 2 * v) / 3));
    double gain = dice.scale(0.7, 2);
    return Tones.map(SensorColours.drawn(dice.between(0, 1), dice).apply(flat), v -> v * gain);
  }

  /** A lens's channels differ less than lenses do, so they are drawn about a common blur. */
  private static GaussianPsf randomPsf(Dice dice) {
    double sigma = dice.between(GaussianKernel.MIN_SPREAD, GaussianKernel.MAX_SPREAD);
    double rho = dice.between(GaussianKernel.MIN_SPREAD, sigma);
    return new GaussianPsf(
        dice.between(0, Math.PI),
        near(sigma, rho, dice),
        near(sigma, rho, dice),
        near(sigma, rho, dice));
  }

  private static Spread near(double sigma, double rho, Dice dice) {
    return new Spread(near(sigma, dice), near(rho, dice));
  }

  private static double near(double spread, Dice dice) {
    return Math.max(
        GaussianKernel.MIN_SPREAD,
        Math.min(GaussianKernel.MAX_SPREAD, spread * dice.scale(0.7, 1.4)));
  }

  private static Shift randomShift(Dice dice) {
    return new Shift(dice.between(-MAX_SHIFT, MAX_SHIFT), dice.between(-MAX_SHIFT, MAX_SHIFT));
  }
}
