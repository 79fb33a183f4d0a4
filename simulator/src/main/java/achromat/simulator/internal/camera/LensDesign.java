package achromat.simulator.internal.camera;

/**
 * A random lens, as the coefficients of its ray aberrations. Each is the distance in pixels by
 * which it moves a ray through the pupil's rim, at the edge of the field where it depends on the
 * field.
 *
 * @param focus how focus changes with wavelength: axial colour
 * @param zonal how spherical aberration changes with wavelength
 * @param lateral how the spot moves outwards with wavelength: lateral colour
 * @param softness the standard deviation that diffraction and the sensor's filter add
 */
record LensDesign(
    OnAxis onAxis,
    OffAxis offAxis,
    Dispersion focus,
    Dispersion zonal,
    Dispersion lateral,
    double softness) {

  /** The kinds of lens. */
  enum Kind {
    /** A good lens stopped down. */
    SHARP,
    /** A decent zoom. */
    MILD,
    /** Soft corners and strong lateral colour. */
    CHEAP,
    /** Wide open, with much spherical aberration and axial colour. */
    FAST,
    /** Well corrected but for the pupil's rim, which leaves a sharp core in a veil with wings. */
    VEILED
  }

  /** Defocus, and spherical aberration of the third and fifth order. */
  record OnAxis(double defocus, double spherical, double spherical5) {}

  /**
   * What grows away from the axis.
   *
   * @param radialFlare with sagittalFlare, oblique spherical aberration along the radius and across
   * @param vignetting how far the barrel's two ends move into the pupil, in its radii
   */
  record OffAxis(
      double curvature,
      double astigmatism,
      double coma,
      double coma5,
      double radialFlare,
      double sagittalFlare,
      double vignetting) {}

  /** A value at the middle of red's wavelengths and of blue's. It is 0 at green's. */
  record Dispersion(double red, double blue) {
    static final Dispersion NONE = new Dispersion(0, 0);

    /** The parabola through the three, at a wavelength that is 1 for red and -1 for blue. */
    double at(double wavelength) {
      return wavelength * (red - blue + wavelength * (red + blue)) / 2;
    }
  }

  /** A lens of this kind on pixels that are {@code zoom} times as fine as usual. */
  static LensDesign drawn(Kind kind, double zoom, Dice dice) {
    double size =
        zoom
            * switch (kind) {
              case SHARP -> dice.between(0.1, 0.5);
              case MILD -> dice.between(0.4, 1.4);
              case CHEAP, FAST -> dice.between(1, 2.6);
              case VEILED -> dice.scale(0.4, 1.5);
            };
    double axial =
        switch (kind) {
          case FAST -> zoom * dice.between(1, 4.5);
          case VEILED -> zoom * dice.scale(0.3, 3.5);
          case SHARP, MILD, CHEAP -> dice.between(0, size);
        };
    // An achromat brings green's neighbours to one side of its focus, and blue further than red.
    double side = dice.chance(0.5) ? axial : -axial;
    double zonal = kind == Kind.VEILED ? dice.normal(1.5 * size) : dice.normal(0.2 * size);
    return new LensDesign(
        onAxis(kind, size, dice),
        offAxis(kind, size, dice),
        new Dispersion(side * dice.between(-0.5, 1), side * dice.between(0.2, 1.3)),
        new Dispersion(-zonal * dice.between(0.2, 0.6), zonal),
        lateral(kind, zoom, dice),
        Math.sqrt(zoom) * dice.between(0.25, kind == Kind.SHARP ? 0.5 : 0.7));
  }

  private static OnAxis onAxis(Kind kind, double size, Dice dice) {
    if (kind == Kind.VEILED) {
      // Designers set the two orders against each other, and focus on the core.
      double fifth = size * dice.scale(1, 12);
      double third = -fifth * dice.between(0.2, 1.1);
      return new OnAxis(dice.normal(0.3 * size) - third * dice.between(0.1, 0.25), third, fifth);
    }
    double third = size * (kind == Kind.FAST ? dice.between(0.3, 1.8) : dice.between(0, 0.8));
    return new OnAxis(dice.normal(0.35 * size) - third * dice.between(0.2, 0.8), third, 0);
  }

  private static OffAxis offAxis(Kind kind, double size, Dice dice) {
    double low = size * (kind == Kind.CHEAP ? 1.4 : kind == Kind.VEILED ? 1.1 : 0.7);
    double high = kind == Kind.VEILED ? size * dice.scale(2, 14) : dice.chance(0.3) ? 1.5 * low : 0;
    return new OffAxis(
        dice.normal(0.7 * low),
        dice.normal(0.6 * low),
        dice.normal(low),
        dice.normal(0.5 * high),
        high * dice.between(-0.3, 1.5),
        high * dice.between(0, 1.6),
        kind == Kind.VEILED || dice.chance(0.4) ? dice.between(0.1, 0.55) : 0);
  }

  private static Dispersion lateral(Kind kind, double zoom, Dice dice) {
    double size =
        switch (kind) {
          case SHARP, FAST -> dice.chance(0.5) ? 0 : dice.scale(0.15, 1.5);
          case VEILED -> dice.chance(0.15) ? 0 : dice.scale(0.15, 2);
          case MILD -> dice.chance(0.15) ? 0 : dice.scale(0.4, 2.2);
          case CHEAP -> dice.chance(0.08) ? 0 : dice.scale(1.5, 7);
        };
    double red = Math.min(9, zoom * size) * (dice.chance(0.5) ? 1 : -1);
    return new Dispersion(
        red * dice.between(0.3, 1), red * dice.between(0.4, 1) * (dice.chance(0.8) ? -1 : 1));
  }

  /** The same lens with other colour faults. */
  LensDesign with(Dispersion otherFocus, Dispersion otherLateral) {
    return new LensDesign(onAxis, offAxis, otherFocus, zonal, otherLateral, softness);
  }
}
