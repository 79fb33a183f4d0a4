package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Overshoot;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.PatchBlur.Calibration;
import achromat.deblur.internal.Polyblur.Polynomial;

/** Lines 1 to 5 of Algorithm 1 of Eboli et al.: blind deblurring. It serves one thread. */
public final class PatchDeblur {
  private final PatchBlur estimator = new PatchBlur();
  private final Polyblur polyblur;
  private final Calibration calibration;

  public PatchDeblur(Calibration calibration, Polynomial polynomial) {
    this.calibration = calibration;
    this.polyblur = new Polyblur(polynomial);
  }

  /** How far past a target its source must reach, in pixels. */
  public int halo(GaussianPsf psf) {
    int radius = 0;
    for (int c = 0; c < 3; c++) {
      radius = Math.max(radius, GaussianKernel.radius(psf.spread(c)));
    }
    return polyblur.halo(radius);
  }

  /** The blur of the part {@code patch} of {@code source}. */
  public GaussianPsf estimate(Rgb source, Region patch) {
    return estimator.estimate(source, patch, calibration);
  }

  /**
   * Fills {@code target} with the source less {@code amount} of {@code psf}, its overshoot clipped.
   */
  public Rgb apply(Rgb source, GaussianPsf psf, float amount, Rgb target) {
    for (int c = 0; c < 3; c++) {
      Plane sharp = polyblur.apply(source.plane(c), GaussianKernel.of(psf, c), target.plane(c));
      Overshoot.clip(source.plane(c), sharp.mix(amount, sharp, 1 - amount, source.plane(c)));
    }
    return target;
  }
}
