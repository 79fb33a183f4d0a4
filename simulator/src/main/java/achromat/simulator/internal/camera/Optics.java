package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Filter;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Resampler;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.internal.GaussianKernel;
import java.util.ArrayList;
import java.util.List;

/**
 * A random lens, over a frame that is a part of its field. Its spots change from the frame's inner
 * side to its outer one.
 */
final class Optics {
  /** The kinds of lens. */
  enum Kind {
    /** Nothing to correct. */
    PERFECT,
    /** Sharp, but with the wide violet glow of a compact camera. */
    SHARP,
    MILD,
    /** Soft corners and strong lateral colour. */
    CHEAP,
    /** Wide open: spherical aberration, axial colour and glow. */
    FAST,
    /** The model of Eboli et al. */
    GAUSSIAN
  }

  private record Channel(
      Filter inner,
      Filter outer,
      double shiftX,
      double shiftY,
      double growth,
      double glow,
      double glowWidth) {}

  private final Region frame;
  private final double direction;
  private final double largestShift;
  private final List<Channel> channels = new ArrayList<>();

  Optics(Kind kind, Region frame, Dice dice) {
    this.frame = frame;
    direction = dice.between(0, 2 * Math.PI);
    double outer = Math.sqrt(dice.between(0.05, 1));
    double inner = outer * dice.between(0.3, 1);
    double lateral =
        switch (kind) {
          case PERFECT, SHARP -> 0;
          case FAST -> dice.chance(0.5) ? 0 : dice.scale(0.15, 1.5);
          case MILD -> dice.chance(0.15) ? 0 : dice.scale(0.3, 2);
          case CHEAP -> dice.chance(0.1) ? 0 : dice.scale(1.2, 7);
          case GAUSSIAN -> dice.chance(0.2) ? 0 : dice.between(0, 4);
        };
    double red = lateral * dice.between(0.4, 1) * (dice.chance(0.5) ? 1 : -1);
    double[] shifts = {
      red, 0, lateral * dice.between(0.4, 1) * Math.signum(red) * (dice.chance(0.8) ? -1 : 1)
    };
    largestShift = Math.max(Math.abs(shifts[0]), Math.abs(shifts[2])) * (inner + outer) / 2;
    double[] glows = glows(kind, dice);
    double glowWidth = dice.scale(kind == Kind.SHARP ? 3 : 1.8, 9);
    List<List<Filter>> spots =
        kind == Kind.GAUSSIAN || kind == Kind.PERFECT
            ? gaussians(kind, dice)
            : traced(kind, new double[] {inner, outer}, shifts, dice);
    for (int c = 0; c < 3; c++) {
      double way = kind == Kind.GAUSSIAN ? dice.between(0, 2 * Math.PI) : direction;
      double middle = shifts[c] * (inner + outer) / 2;
      double growth = kind == Kind.GAUSSIAN ? 0 : shifts[c] * (outer - inner) / frame.width();
      channels.add(
          new Channel(
              spots.get(0).get(c),
              spots.get(1).get(c),
              middle * Math.cos(way),
              middle * Math.sin(way),
              growth,
              glows[c],
              glowWidth * dice.scale(0.85, 1.2)));
    }
  }

  /** Violet light is out of focus, and both the blue and the red filter pass it. */
  private static double[] glows(Kind kind, Dice dice) {
    double likelihood =
        switch (kind) {
          case FAST -> 0.5;
          case SHARP -> 0.9;
          case MILD, CHEAP -> 0.1;
          case PERFECT, GAUSSIAN -> 0;
        };
    double blue = dice.chance(likelihood) ? dice.scale(kind == Kind.SHARP ? 0.08 : 0.03, 0.3) : 0;
    return new double[] {blue * dice.between(0.2, 0.8), blue * dice.between(0, 0.3), blue};
  }

  private static List<List<Filter>> gaussians(Kind kind, Dice dice) {
    GaussianPsf psf = kind == Kind.GAUSSIAN ? gaussian(dice) : GaussianPsf.NONE;
    List<Filter> filters =
        List.of(GaussianKernel.of(psf, 0), GaussianKernel.of(psf, 1), GaussianKernel.of(psf, 2));
    return List.of(filters, filters);
  }

  /** A PSF of the kind that Eboli et al. simulate. */
  static GaussianPsf gaussian(Dice dice) {
    double sigma = dice.between(0.6, 2.6);
    Spread green = new Spread(sigma, Math.max(0.5, sigma * dice.between(0.4, 1.1)));
    boolean alike = dice.chance(0.2);
    return new GaussianPsf(
        dice.between(0, Math.PI),
        alike ? green : wider(green, dice),
        green,
        alike ? green : wider(green, dice));
  }

  private static Spread wider(Spread spread, Dice dice) {
    double factor = dice.scale(0.85, 1.5);
    return new Spread(
        spread.sigma() * factor * dice.scale(0.9, 1.1),
        spread.rho() * factor * dice.scale(0.9, 1.1));
  }

  private List<List<Filter>> traced(Kind kind, double[] heights, double[] shifts, Dice dice) {
    double size =
        kind == Kind.SHARP
            ? 0.3
            : kind == Kind.MILD ? dice.between(0.4, 1.4) : dice.between(1, 2.6);
    double offAxis = size * (kind == Kind.CHEAP ? 1.3 : 0.7);
    double spherical = size * (kind == Kind.FAST ? dice.between(0.3, 1.6) : dice.between(0, 0.8));
    double defocus = dice.normal(0.35 * size) - spherical * dice.between(0.2, 0.8);
    double curvature = dice.normal(0.6 * offAxis);
    double coma = dice.normal(offAxis);
    double astigmatism = dice.normal(0.5 * offAxis);
    double axial = kind == Kind.FAST ? dice.between(1.2, 4.5) : dice.between(0, size);
    // An achromat brings green's neighbours to one side of its focus, and blue further than red.
    double side = dice.chance(0.5) ? axial : -axial;
    double[] focus = {side * dice.between(-0.5, 0.8), 0, side * dice.between(0.3, 1.3)};
    double softness = kind == Kind.SHARP ? 0.3 : dice.between(0.35, 0.75);
    double band = dice.between(0.15, 0.6);
    List<List<Filter>> spots = new ArrayList<>();
    for (double h : heights) {
      List<Filter> filters = new ArrayList<>();
      for (int c = 0; c < 3; c++) {
        double smear = band * h * (c == 1 ? (shifts[0] - shifts[2]) / 2 : shifts[c]);
        double spread = band * (c == 1 ? 0.4 * axial : 1.5 * focus[c]);
        filters.add(
            new Spot(
                    direction,
                    defocus + focus[c] + curvature * h * h,
                    spherical,
                    coma * h,
                    astigmatism * h * h,
                    spread,
                    smear,
                    softness)
                .filter());
      }
      spots.add(filters);
    }
    return spots;
  }

  /** Red's or blue's shift in the middle of the frame, in pixels. */
  double largestShift() {
    return largestShift;
  }

  /** The lens's picture of linear {@code light}, over the same region. */
  Rgb project(Rgb light) {
    return new Rgb(
        project(light.red(), 0),
        project(light.green(), 1),
        project(light.blue(), 2),
        Transfer.LINEAR);
  }

  private Plane project(Plane light, int c) {
    Channel channel = channels.get(c);
    Region region = light.region();
    double centreX = frame.x() + frame.width() / 2.0;
    double centreY = frame.y() + frame.height() / 2.0;
    Plane blurred = channel.inner().apply(light);
    if (!channel.outer().equals(channel.inner())) {
      float[] inner = blurred.data();
      float[] outer = channel.outer().apply(light).data();
      float perColumn = (float) Math.cos(direction) / frame.width();
      for (int y = region.y(), i = 0; y < region.bottom(); y++) {
        float share =
            (float)
                (0.5
                    + (y - centreY) * Math.sin(direction) / frame.height()
                    + (region.x() - centreX) * perColumn);
        for (int x = 0; x < region.width(); x++, i++, share += perColumn) {
          inner[i] += Math.max(0, Math.min(1, share)) * (outer[i] - inner[i]);
        }
      }
    }
    if (channel.glow() > 0) {
      blurred.mix(
          1 - (float) channel.glow(),
          blurred,
          (float) channel.glow(),
          new GaussianBlur(channel.glowWidth()).apply(light));
    }
    if (channel.shiftX() == 0 && channel.shiftY() == 0) {
      return blurred;
    }
    Plane dx = Plane.of(region, (x, y) -> -channel.shiftX() - channel.growth() * (x - centreX));
    Plane dy = Plane.of(region, (x, y) -> -channel.shiftY() - channel.growth() * (y - centreY));
    return Resampler.warp(blurred, dx, dy);
  }
}
