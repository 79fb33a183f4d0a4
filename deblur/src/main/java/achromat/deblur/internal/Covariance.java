package achromat.deblur.internal;

import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;

/**
 * A Gaussian in a form that can be averaged. Its variance in the direction φ, in square pixels, is
 * {@code mean + cos * cos(2φ) + sin * sin(2φ)}.
 */
public record Covariance(double mean, double cos, double sin) {
  public static final Covariance ZERO = new Covariance(0, 0, 0);

  /** One channel's. */
  public static Covariance of(GaussianPsf psf, int channel) {
    double along = psf.spread(channel).sigma() * psf.spread(channel).sigma();
    double across = psf.spread(channel).rho() * psf.spread(channel).rho();
    double half = (along - across) / 2;
    return new Covariance(
        (along + across) / 2, half * Math.cos(2 * psf.angle()), half * Math.sin(2 * psf.angle()));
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
