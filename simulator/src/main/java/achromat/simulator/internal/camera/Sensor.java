package achromat.simulator.internal.camera;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Rgb;
import java.util.List;

/**
 * A Bayer sensor with Poisson-Gaussian noise (Eq. 1 of Eboli et al.).
 *
 * @param shot α: the variance that light of 1 adds
 * @param read β: the variance in the dark
 * @param redGain white balance, which makes red and blue noisier than green
 */
record Sensor(Bayer pattern, double shot, double read, double redGain, double blueGain) {
  /** Read noise follows shot noise as Brooks et al. measured in real cameras. */
  static Sensor withShotNoise(double shot, Dice dice) {
    double read = Math.exp(2.18 * Math.log(shot) + 1.2 + dice.normal(0.26));
    return new Sensor(
        dice.pick(List.of(Bayer.values())),
        shot,
        read,
        dice.between(1.5, 2.4),
        dice.between(1.3, 1.9));
  }

  /** The same sensor without noise. */
  Sensor silent() {
    return new Sensor(pattern, 0, 0, redGain, blueGain);
  }

  /** The white-balanced mosaic of linear {@code light}, clipped to between 0 and 1. */
  Plane expose(Rgb light, Dice dice) {
    double[] gains = {redGain, 1, blueGain};
    return Plane.of(
        light.region(),
        (x, y) -> {
          int c = pattern.channel(x, y);
          double value = Math.max(0, light.plane(c).get(x, y));
          double deviation = Math.sqrt(gains[c] * (shot * value + gains[c] * read));
          return Math.max(0, Math.min(1, value + dice.normal(deviation)));
        });
  }

  /** A bilateral filter over the nearest sites of the same colour, as strong as the noise. */
  Plane denoise(Plane mosaic) {
    Plane padded = mosaic.crop(mosaic.region().grow(2));
    return Plane.of(
        mosaic.region(),
        (x, y) -> {
          double centre = padded.get(x, y);
          double range = 8 * (shot * centre + read);
          double sum = 0;
          double total = 0;
          for (int dy = -2; dy <= 2; dy += 2) {
            for (int dx = -2; dx <= 2; dx += 2) {
              double value = padded.get(x + dx, y + dy);
              double weight =
                  Math.exp(
                      -(dx * dx + dy * dy) / 8.0 - (value - centre) * (value - centre) / range);
              sum += weight * value;
              total += weight;
            }
          }
          return sum / total;
        });
  }
}
