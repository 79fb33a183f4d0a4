package achromat.simulator.internal.camera;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Luma;
import java.util.List;
import java.util.Optional;

/**
 * A random camera body, from the light on its sensor to a file. It treats every picture alike, down
 * to the noise, so two of its pictures differ only by the light that they were given.
 */
final class Body {
  private final SensorColours colours;
  private final boolean sensed;
  private final boolean noisy;
  private final Sensor sensor;
  private final Demosaicer demosaicer;
  private final long noiseSeed;
  private final Look look;
  private final Optional<GaussianBlur> colourSmoothing;
  private final float edgeGreying;
  private final Optional<Jpeg> jpeg;
  private final Depth depth;

  /**
   * Draws a body.
   *
   * @param sensed whether it has a mosaic and noise, which a picture made smaller no longer shows
   * @param heavy how likely each harsh step of its processing is
   */
  Body(boolean sensed, double heavy, Dice dice) {
    this.sensed = sensed;
    colours =
        SensorColours.drawn(dice.chance(sensed ? 0.88 : 0.4) ? dice.between(0.4, 1.15) : 0, dice);
    noisy = sensed && dice.chance(0.14);
    sensor = Sensor.withShotNoise(noisy ? dice.scale(5e-4, 5e-3) : dice.scale(1e-5, 5e-4), dice);
    demosaicer =
        dice.chance(0.05)
            ? Demosaicer.BILINEAR
            : dice.pick(
                List.of(Demosaicer.DIRECTED, Demosaicer.GRADIENT_CORRECTED, Demosaicer.RCD));
    noiseSeed = dice.generator().nextLong();
    look = Look.drawn(sensed ? heavy : 0, dice);
    colourSmoothing =
        sensed && dice.chance(heavy)
            ? Optional.of(new GaussianBlur(dice.between(0.7, 2.2)))
            : Optional.empty();
    edgeGreying =
        colourSmoothing.isPresent() && dice.chance(heavy) ? (float) dice.scale(10, 150) : 0;
    int quality = dice.chance(0.88) ? 88 + dice.below(11) : 70 + dice.below(18);
    int across = 1 + dice.below(2);
    jpeg =
        dice.chance(sensed ? 0.82 : 0.3)
            ? Optional.of(new Jpeg(quality, across, dice.chance(0.6) ? across : 1))
            : Optional.empty();
    depth = dice.chance(0.5) ? Depth.BYTE : Depth.SHORT;
  }

  /** A scene's light in this sensor's colours. */
  Rgb inCameraColour(Rgb light) {
    return colours.apply(light);
  }

  /** The file that linear light in camera colour gives. */
  Pixels capture(Rgb light) {
    Rgb picture = look.finish(develop(light, sensor), 1);
    colourSmoothing.ifPresent(blur -> Tones.smoothColour(picture, blur));
    if (edgeGreying > 0) {
      Tones.greyEdges(picture, edgeGreying);
    }
    Tones.clip(picture);
    return jpeg.map(coder -> coder.apply(picture)).orElseGet(() -> Pixels.of(picture, depth));
  }

  /**
   * What a photographer would want in place of {@link #capture}: the same look with half of its
   * sharpening, and no trace of mosaic or compression. Removing visible noise is a denoiser's job,
   * so its brightness part stays.
   *
   * @param ideal the light that a perfect lens would give
   * @param real the light that was captured
   */
  Rgb wish(Rgb ideal, Rgb real) {
    Rgb picture = encode(look.expose(ideal));
    if (noisy) {
      Plane noise = Luma.of(develop(real, sensor), new Plane());
      noise.mix(1, noise, -1, Luma.of(develop(real, sensor.silent()), new Plane()));
      picture.planes().forEach(plane -> plane.mix(1, plane, 0.9f, noise));
    }
    return Tones.clip(look.finish(picture, 0.5f));
  }

  private Rgb develop(Rgb light, Sensor used) {
    Rgb exposed = look.expose(light);
    return encode(
        sensed
            ? demosaicer.apply(used.expose(exposed, new Dice(noiseSeed)), used.pattern())
            : exposed);
  }

  private Rgb encode(Rgb sensedLight) {
    return look.encode(Tones.clip(colours.inverse().apply(Tones.clip(sensedLight))));
  }
}
