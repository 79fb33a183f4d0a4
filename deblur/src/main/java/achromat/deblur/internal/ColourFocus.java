package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;

/**
 * Measures axial colour. A scene's red follows its green by the same factor in fine detail as in
 * coarse; red that is out of focus follows less in the fine. An instance serves one thread.
 */
final class ColourFocus {
  /** The three blurs whose differences are the fine band and the coarse one. */
  private static final double[] SIGMAS = {0.8, 2, 4};

  private static final GaussianBlur MIDDLE = new GaussianBlur(SIGMAS[1]);
  private static final GaussianBlur WIDE = new GaussianBlur(SIGMAS[2]);

  /** How far past a block its picture must reach, in pixels. */
  static final int REACH = WIDE.radius();

  /** The finest blur, which the caller applies. */
  static final double SMOOTHING = SIGMAS[0];

  private final Rgb fine = new Rgb(Transfer.LINEAR);
  private final Rgb coarse = new Rgb(Transfer.LINEAR);
  private final Plane finestGreen = new Plane();
  private final Plane scratch = new Plane();

  /** Takes in a block of a picture, and of the same picture smoothed. */
  void load(Rgb picture, Rgb smooth, Region block) {
    finestGreen.cover(block).mix(1, picture.green(), -1, smooth.green());
    for (int c = 0; c < 3; c++) {
      Plane middle = MIDDLE.apply(picture.plane(c), scratch, fine.plane(c).cover(block));
      Plane wide = WIDE.apply(picture.plane(c), scratch, coarse.plane(c).cover(block));
      wide.mix(1, middle, -1, wide);
      middle.mix(1, smooth.plane(c), -1, middle);
    }
  }

  /** A channel's factor in the fine band over that in the coarse; NaN if it is unlike green. */
  double ratio(int channel) {
    double shared = dot(coarse.plane(channel), coarse.green());
    double green = dot(coarse.green(), coarse.green());
    boolean alike =
        shared > 0.75 * Math.sqrt(green * dot(coarse.plane(channel), coarse.plane(channel)));
    return alike
        ? dot(fine.plane(channel), fine.green()) / dot(fine.green(), fine.green()) * green / shared
        : Double.NaN;
  }

  /** Green's mean square in the band finer than the fine one, in the fine and in the coarse. */
  double[] greenEnergies() {
    double samples = finestGreen.size() / 2.0;
    return new double[] {
      dot(finestGreen, finestGreen) / samples + 1e-14,
      dot(fine.green(), fine.green()) / samples + 1e-14,
      dot(coarse.green(), coarse.green()) / samples + 1e-14
    };
  }

  /** Every second pixel is enough for bands this smooth. */
  private static double dot(Plane first, Plane second) {
    float[] a = first.data();
    float[] b = second.data();
    float sum = 0;
    for (int i = 0; i < first.size(); i += 2) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The variance of the blur that gives a channel this ratio, at a step edge, beside green's. */
  static double variance(double ratio, double green) {
    double low = 0;
    double high = GaussianKernel.MAX_SPREAD * GaussianKernel.MAX_SPREAD;
    for (int i = 0; i < 20; i++) {
      double middle = (low + high) / 2;
      if (fineness(green + middle) > ratio * fineness(2 * green)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double fineness(double variances) {
    return product(SIGMAS[0], SIGMAS[1], variances) / product(SIGMAS[1], SIGMAS[2], variances);
  }

  /** The inner product, up to a factor, of two blurred steps in the band between two Gaussians. */
  private static double product(double a, double b, double variances) {
    return 2 * Math.sqrt(a * a + b * b + variances)
        - Math.sqrt(2 * a * a + variances)
        - Math.sqrt(2 * b * b + variances);
  }
}
