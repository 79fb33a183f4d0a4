package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Filter;
import achromat.core.internal.KernelProvider;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;

/**
 * Eqs. 4 and 5 of Eboli et al.: a patch's blur, from its steepest slopes. It takes the patch to
 * hold a step edge of its full contrast in every direction. An instance serves one thread.
 */
public final class PatchBlur {
  /**
   * The constants of Eq. 5.
   *
   * @param slope C
   * @param intercept σb, in pixels
   */
  public record Calibration(double slope, double intercept) {
    /** The paper's, for demosaiced linear images. */
    public static final Calibration LINEAR = new Calibration(0.415, 0.358);

    /** The paper's, for JPEG images. */
    public static final Calibration JPEG = new Calibration(0.371, 0.453);
  }

  /**
   * The eighth-order central difference. The paper's C is close to 1/√(2π), the slope of an ideal
   * blurred step, so its constants suit a derivative that is close to ideal too.
   */
  private static final Filter D_X =
      Filter.horizontal(1 / 280.0, -4 / 105.0, 0.2, -0.8, 0, 0.8, -0.2, 4 / 105.0, -1 / 280.0);

  private static final Filter D_Y = D_X.transposed();

  /** How far past a patch its source must reach, in pixels. */
  public static final int HALO = D_X.radius();

  /** A channel whose values span less than this is flat. */
  private static final float FLAT = 1e-4f;

  private static final int COARSE_DEGREES = 5;

  private final Plane dx = new Plane();
  private final Plane dy = new Plane();
  private double contrast;

  /** The blur of {@code patch}. A channel that is flat or sharp has none. */
  public GaussianPsf estimate(Rgb source, Region patch, Calibration calibration) {
    differentiate(source.green(), patch);
    int coarse = flattest(0, 180 - COARSE_DEGREES, COARSE_DEGREES);
    int degrees = flattest(coarse - COARSE_DEGREES + 1, coarse + COARSE_DEGREES - 1, 1);
    double angle = Math.toRadians(Math.floorMod(degrees, 180));
    Spread green = spread(angle, calibration);
    differentiate(source.red(), patch);
    Spread red = spread(angle, calibration);
    differentiate(source.blue(), patch);
    return new GaussianPsf(angle, red, green, spread(angle, calibration));
  }

  /** The steepest slopes of one stretched channel, along {@code angle} and across it. */
  public double[] slopes(Plane source, Region patch, double angle) {
    differentiate(source, patch);
    return new double[] {steepest(angle) / contrast, steepest(angle + Math.PI / 2) / contrast};
  }

  private void differentiate(Plane source, Region patch) {
    D_X.apply(source, dx.cover(patch));
    D_Y.apply(source, dy.cover(patch));
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    float[] data = source.data();
    for (int y = patch.y(); y < patch.bottom(); y++) {
      for (int i = source.index(patch.x(), y), end = i + patch.width(); i < end; i++) {
        least = data[i] < least ? data[i] : least;
        most = data[i] > most ? data[i] : most;
      }
    }
    contrast = most - least;
  }

  private int flattest(int first, int last, int step) {
    int best = first;
    double least = Double.POSITIVE_INFINITY;
    for (int degrees = first; degrees <= last; degrees += step) {
      double slope = steepest(Math.toRadians(degrees));
      if (slope < least) {
        least = slope;
        best = degrees;
      }
    }
    return best;
  }

  private double steepest(double angle) {
    return KernelProvider.best()
        .largestMix(
            (float) Math.cos(angle), dx.data(), (float) Math.sin(angle), dy.data(), dx.size());
  }

  private Spread spread(double angle, Calibration calibration) {
    return new Spread(deviation(angle, calibration), deviation(angle + Math.PI / 2, calibration));
  }

  private double deviation(double angle, Calibration calibration) {
    double slope = steepest(angle);
    if (contrast < FLAT || slope < FLAT * contrast) {
      return 0;
    }
    double width = calibration.slope() * contrast / slope;
    double variance = width * width - calibration.intercept() * calibration.intercept();
    return variance > 0 ? Math.min(GaussianKernel.MAX_SPREAD, Math.sqrt(variance)) : 0;
  }
}
