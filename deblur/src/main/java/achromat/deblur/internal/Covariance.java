package achromat.deblur.internal;

import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;

/**
 * A Gaussian in a form that can be averaged. Its variance in the direction φ, in square pixels, is
 * {@code mean + cos * cos(2φ) + sin * sin(2φ)}.
 */
public record Covariance(double mean, double cos, double sin) {
  public static final Covariance ZERO = new Covariance(0, 0, 0);

  /** Weighted sums of PSFs' covariances, channel by channel. */
  public static final class Sums {
    private final double[] means = new double[3];
    private final double[] cosines = new double[3];
    private final double[] sines = new double[3];

    public void add(GaussianPsf psf, double weight) {
      double cos = Math.cos(2 * psf.angle());
      double sin = Math.sin(2 * psf.angle());
      for (int c = 0; c < 3; c++) {
        Covariance one = of(psf.spread(c), cos, sin);
        means[c] += one.mean * weight;
        cosines[c] += one.cos * weight;
        sines[c] += one.sin * weight;
      }
    }

    public GaussianPsf psf() {
      return Covariance.psf(sum(0), sum(1), sum(2));
    }

    private Covariance sum(int channel) {
      return new Covariance(means[channel], cosines[channel], sines[channel]);
    }
  }

  /** One channel's. */
  public static Covariance of(GaussianPsf psf, int channel) {
    return of(psf.spread(channel), Math.cos(2 * psf.angle()), Math.sin(2 * psf.angle()));
  }

  /** For the cosine and sine of twice the PSF's angle. */
  private static Covariance of(Spread spread, double cos, double sin) {
    double along = spread.sigma() * spread.sigma();
    double across = spread.rho() * spread.rho();
    double half = (along - across) / 2;
    return new Covariance((along + across) / 2, half * cos, half * sin);
  }

  /** The seven parameters nearest to three covariances; the angle is green's. */
  public static GaussianPsf psf(Covariance red, Covariance green, Covariance blue) {
    double angle = Math.atan2(green.sin, green.cos) / 2;
    angle = angle < 0 ? angle + Math.PI : angle;
    return new GaussianPsf(angle, red.spread(angle), green.spread(angle), blue.spread(angle));
  }

  public Covariance plus(Covariance other) {
    return new Covariance(mean + other.mean, cos + other.cos, sin + other.sin);
  }

  public Covariance times(double factor) {
    return new Covariance(mean * factor, cos * factor, sin * factor);
  }

  private Spread spread(double angle) {
    double excess = cos * Math.cos(2 * angle) + sin * Math.sin(2 * angle);
    return new Spread(Math.sqrt(Math.max(0, mean + excess)), Math.sqrt(Math.max(0, mean - excess)));
  }
}
