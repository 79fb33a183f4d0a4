package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;
import achromat.deblur.GaussianPsf;

/** Eqs. 2 and 3 of Eboli et al., sampled at the pixels and normalised to sum 1. */
public final class GaussianKernel {
  /** The narrowest Gaussian that the paper finds in real lenses, in pixels. */
  public static final double MIN_SPREAD = 0.2;

  /** The widest. */
  public static final double MAX_SPREAD = 4;

  /** Where the kernel is cut off, in standard deviations. */
  private static final double REACH = 3.5;

  private GaussianKernel() {}

  /** One channel's kernel. Without blur it is the identity. */
  public static Filter of(GaussianPsf psf, int channel) {
    double sigma = Math.max(MIN_SPREAD, psf.spread(channel).sigma());
    double rho = Math.max(MIN_SPREAD, psf.spread(channel).rho());
    double cos = Math.cos(psf.angle());
    double sin = Math.sin(psf.angle());
    Plane.Pattern gaussian =
        (x, y) -> {
          double along = (x * cos + y * sin) / sigma;
          double across = (y * cos - x * sin) / rho;
          double squared = along * along + across * across;
          return squared > REACH * REACH ? 0 : Math.exp(-0.5 * squared);
        };
    Region support = Region.of(1, 1).grow(radius(psf.spread(channel)));
    return Filter.normalised(Plane.of(support, gaussian));
  }

  /** How far a kernel reaches, in pixels. */
  public static int radius(GaussianPsf.Spread spread) {
    return (int) (REACH * Math.max(spread.sigma(), spread.rho()));
  }
}
