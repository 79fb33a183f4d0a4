package achromat.deblur;

/**
 * The seven-parameter point-spread function of Eboli et al.: one direction for all channels, and
 * two standard deviations for each.
 *
 * @param angle θ, in radians from the x axis towards the y axis, which points down
 */
public record GaussianPsf(double angle, Spread red, Spread green, Spread blue) {
  /** No blur. */
  public static final GaussianPsf NONE = new GaussianPsf(0, Spread.NONE, Spread.NONE, Spread.NONE);

  public GaussianPsf {
    if (!Double.isFinite(angle)) {
      throw new IllegalArgumentException("the angle must be finite");
    }
  }

  /**
   * One channel's standard deviations, in pixels.
   *
   * @param sigma σ, along the angle
   * @param rho ρ, across it
   */
  public record Spread(double sigma, double rho) {
    /** No blur. */
    public static final Spread NONE = new Spread(0, 0);

    public Spread {
      if (!(sigma >= 0 && rho >= 0 && Double.isFinite(sigma + rho))) {
        throw new IllegalArgumentException("σ and ρ must be finite, and 0 or more");
      }
    }

    /** The standard deviation of the round Gaussian with the same total variance. */
    public double radius() {
      return Math.sqrt((sigma * sigma + rho * rho) / 2);
    }
  }

  /** Red's spread for 0, green's for 1 and blue's for 2. */
  public Spread spread(int channel) {
    return switch (channel) {
      case 0 -> red;
      case 1 -> green;
      case 2 -> blue;
      default -> throw new IndexOutOfBoundsException(channel);
    };
  }
}
