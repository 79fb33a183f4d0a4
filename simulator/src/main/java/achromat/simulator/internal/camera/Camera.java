package achromat.simulator.internal.camera;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Luma;
import achromat.simulator.internal.camera.Optics.Kind;
import java.util.List;

/**
 * A random camera with a random lens, from light to file. What it adds on purpose, such as
 * contrast, grain and a part of its sharpening, goes into the truth as well: a photographer wants
 * that kept.
 */
public final class Camera {
  /** How far past the frame the scene should reach, in pixels. */
  public static final int MARGIN = 8;

  /** Each kind is as likely as it is frequent here. */
  private static final List<Kind> LENSES =
      List.of(
          Kind.PERFECT,
          Kind.PERFECT,
          Kind.FAST,
          Kind.SHARP,
          Kind.SHARP,
          Kind.MILD,
          Kind.MILD,
          Kind.MILD,
          Kind.MILD,
          Kind.MILD,
          Kind.CHEAP,
          Kind.CHEAP,
          Kind.CHEAP,
          Kind.CHEAP,
          Kind.FAST,
          Kind.FAST,
          Kind.FAST,
          Kind.FAST,
          Kind.GAUSSIAN,
          Kind.GAUSSIAN,
          Kind.GAUSSIAN,
          Kind.GAUSSIAN);

  private Camera() {}

  /** A photograph, and encoded planes of what a perfect lens and sensor would have given. */
  public record Shot(Pixels photo, Rgb truth, double largestShift) {}

  /** Photographs {@code frame}, whose corner is the origin, of an encoded scene. */
  public static Shot shoot(Rgb scene, Region frame, Dice dice) {
    Kind kind = dice.pick(LENSES);
    Rgb light = light(scene, kind == Kind.SHARP ? 0.75 : kind == Kind.FAST ? 0.5 : 0.25, dice);
    Rgb truth = Tones.clip(light.crop(frame)).in(Transfer.SRGB);
    boolean sensed = dice.chance(kind == Kind.PERFECT ? 0.15 : kind == Kind.SHARP ? 0.8 : 0.92);
    Rgb photo = truth.crop(frame);
    Optics optics = new Optics(kind, frame, dice);
    if (kind != Kind.PERFECT || sensed) {
      boolean mixed = dice.chance(kind == Kind.GAUSSIAN || !sensed ? 0.35 : 0.9);
      SensorColours matrix = SensorColours.drawn(mixed ? dice.between(0.4, 1.15) : 0, dice);
      Rgb projected = optics.project(matrix.apply(light)).crop(frame);
      photo =
          sensed
              ? sense(projected, matrix.inverse(), truth, dice)
              : develop(projected, matrix.inverse());
    }
    finish(photo, truth, sensed, kind == Kind.SHARP ? 0.7 : 0.2, dice);
    return new Shot(
        save(Tones.clip(photo), sensed, dice), Tones.clip(truth), optics.largestShift());
  }

  /** A scene's whites were clipped; the light behind them was often far brighter. */
  private static Rgb light(Rgb scene, double bright, Dice dice) {
    double gain =
        dice.chance(bright) ? dice.scale(1, 2.8) : dice.chance(0.15) ? dice.scale(0.4, 1) : 1;
    Rgb light = scene.crop(scene.region()).in(Transfer.LINEAR);
    double boost = dice.chance(bright + 0.2) ? dice.scale(1, 14) : 0;
    float[] r = light.red().data();
    float[] g = light.green().data();
    float[] b = light.blue().data();
    double start = dice.between(0.75, 1);
    for (int i = 0; i < r.length; i++) {
      double least = gain * Math.min(r[i], Math.min(g[i], b[i]));
      float factor = (float) (gain * (1 + boost * Fade.in(least, start, start + 0.25 * gain)));
      r[i] *= factor;
      g[i] *= factor;
      b[i] *= factor;
    }
    return light;
  }

  private static Rgb sense(Rgb projected, SensorColours matrix, Rgb truth, Dice dice) {
    boolean highIso = dice.chance(0.12);
    Sensor sensor =
        Sensor.withShotNoise(highIso ? dice.scale(5e-4, 5e-3) : dice.scale(1e-5, 5e-4), dice);
    Demosaicer demosaicer =
        dice.chance(0.06)
            ? Demosaicer.BILINEAR
            : dice.pick(
                List.of(Demosaicer.DIRECTED, Demosaicer.GRADIENT_CORRECTED, Demosaicer.RCD));
    Rgb photo = develop(demosaicer.apply(sensor.expose(projected, dice), sensor.pattern()), matrix);
    if (highIso) {
      // Removing visible noise is a denoiser's job, so its brightness part stays.
      Rgb quiet =
          develop(
              demosaicer.apply(sensor.silent().expose(projected, dice), sensor.pattern()), matrix);
      Plane noise = Luma.of(photo, new Plane());
      noise.mix(1, noise, -1, Luma.of(quiet, new Plane()));
      truth.planes().forEach(plane -> plane.mix(1, plane, 0.9f, noise));
    }
    return photo;
  }

  private static Rgb develop(Rgb sensed, SensorColours matrix) {
    return Tones.clip(matrix.apply(Tones.clip(sensed))).in(Transfer.SRGB);
  }

  /** The camera's own processing; {@code heavy} is how likely each harsh step of it is. */
  private static void finish(Rgb photo, Rgb truth, boolean sensed, double heavy, Dice dice) {
    if (dice.chance(0.25)) {
      double contrast = dice.between(0.1, 0.6);
      List.of(photo, truth).forEach(p -> Tones.map(p, v -> v + contrast * (Fade.in(v, 0, 1) - v)));
    }
    if (sensed && dice.chance(heavy)) {
      GaussianBlur blur = new GaussianBlur(dice.between(0.6, 1.3));
      float amount = (float) dice.between(0.3, 1.3);
      Tones.sharpen(photo, blur, amount);
      Tones.sharpen(truth, blur, 0.5f * amount);
    }
    if (sensed && dice.chance(heavy)) {
      Tones.smoothColour(photo, new GaussianBlur(dice.between(0.7, 2)));
    }
    if (dice.chance(0.07)) {
      double deviation = dice.scale(0.005, 0.05);
      Plane grain =
          new GaussianBlur(dice.between(0.3, 0.9))
              .apply(Plane.of(photo.region(), (x, y) -> dice.normal(deviation)));
      List.of(photo, truth)
          .forEach(p -> p.planes().forEach(plane -> plane.mix(1, plane, 1, grain)));
    }
    if (dice.chance(0.03)) {
      for (Rgb picture : List.of(photo, truth)) {
        Plane grey = Luma.of(picture, new Plane());
        picture.planes().forEach(plane -> plane.copyFrom(grey));
      }
    }
  }

  private static Pixels save(Rgb photo, boolean sensed, Dice dice) {
    if (!dice.chance(sensed ? 0.85 : 0.3)) {
      return Pixels.of(photo, dice.chance(0.5) ? Depth.BYTE : Depth.SHORT);
    }
    int quality = dice.chance(0.88) ? 88 + dice.below(11) : 70 + dice.below(18);
    return dice.pick(
            List.of(
                new Jpeg(quality, 1, 1),
                new Jpeg(quality, 1, 1),
                new Jpeg(quality, 1, 1),
                new Jpeg(quality, 2, 2),
                new Jpeg(quality, 2, 2),
                new Jpeg(quality, 2, 1)))
        .apply(photo);
  }
}
