package achromat.pipeline.internal.profile;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.Shifts;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.PsfField;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.List;

/** Carries an estimate to a frame that was resized or turned. */
final class Frames {
  /** A raw file's frame has a few more rows and columns than its JPEG's. */
  private static final double SHAPE_TOLERANCE = 0.015;

  private Frames() {}

  /** The longer side over the shorter. */
  static double shape(int width, int height) {
    return (double) Math.max(width, height) / Math.min(width, height);
  }

  /** Whether a frame can be the estimate's, resized and perhaps turned. */
  static boolean similar(LensEstimate lens, int width, int height) {
    double ratio = shape(lens.width(), lens.height()) / shape(width, height);
    return Math.abs(ratio - 1) < SHAPE_TOLERANCE;
  }

  /** Whether one of the two is upright and the other lies flat. */
  static boolean crossed(LensEstimate lens, int width, int height) {
    return (long) (lens.width() - lens.height()) * (width - height) < 0;
  }

  /** The estimate for the same view with another number of pixels. */
  static LensEstimate resized(LensEstimate lens, int width, int height) {
    double scale = Math.hypot(width, height) / Math.hypot(lens.width(), lens.height());
    List<GaussianPsf> nodes = new ArrayList<>();
    for (GaussianPsf psf : lens.blur().nodes()) {
      nodes.add(
          new GaussianPsf(
              psf.angle(),
              scaled(psf.red(), scale),
              scaled(psf.green(), scale),
              scaled(psf.blue(), scale)));
    }
    return new LensEstimate(
        width,
        height,
        Shifts.scaled(lens.lateral(), scale),
        new PsfField(lens.blur().columns(), lens.blur().rows(), nodes, lens.blur().confidence()));
  }

  private static Spread scaled(Spread spread, double scale) {
    return new Spread(scale * spread.sigma(), scale * spread.rho());
  }

  /** The estimate for the frame of {@code seen}, which has its shape but may be turned. */
  static LensEstimate placedLike(LensEstimate lens, LensEstimate seen) {
    return crossed(lens, seen.width(), seen.height())
        ? turnedLike(lens, seen)
        : resized(lens, seen.width(), seen.height());
  }

  /**
   * The estimate for pixels that were turned by a quarter. No file says which way, so it is the way
   * that agrees with {@code seen} in the turned frame, or without that the mean of both ways.
   */
  static LensEstimate turnedLike(LensEstimate lens, LensEstimate seen) {
    LensEstimate right = resized(turned(lens), seen.width(), seen.height());
    LensEstimate left = resized(turned(turned(turned(lens))), seen.width(), seen.height());
    if (!seen.lateral().found()) {
      return Pooling.between(left, right, 0.5);
    }
    return distance(left, seen) < distance(right, seen) ? left : right;
  }

  private static double distance(LensEstimate lens, LensEstimate seen) {
    ShiftField red = seen.lateral().red();
    ShiftField blue = seen.lateral().blue();
    return red.confidence() * Pooling.distance(lens.lateral().red(), red, seen)
        + blue.confidence() * Pooling.distance(lens.lateral().blue(), blue, seen);
  }

  /** A quarter turn clockwise: (u, v) goes to (-v, u), and so does a shift. */
  static LensEstimate turned(LensEstimate lens) {
    PsfField blur = lens.blur();
    List<GaussianPsf> nodes = new ArrayList<>();
    for (int column = 0; column < blur.columns(); column++) {
      for (int row = blur.rows() - 1; row >= 0; row--) {
        GaussianPsf psf = blur.nodes().get(row * blur.columns() + column);
        double angle = (psf.angle() + Math.PI / 2) % Math.PI;
        nodes.add(new GaussianPsf(angle, psf.red(), psf.green(), psf.blue()));
      }
    }
    LateralColour lateral = lens.lateral();
    return new LensEstimate(
        /* width= */ lens.height(),
        /* height= */ lens.width(),
        new LateralColour(turned(lateral.red()), turned(lateral.blue()), lateral.softness()),
        new PsfField(blur.rows(), blur.columns(), nodes, blur.confidence()));
  }

  private static ShiftField turned(ShiftField field) {
    return new ShiftField(
        Shifts.scaled(turned(field.dy()), -1), turned(field.dx()), field.confidence());
  }

  /** The cubic whose value at (u, v) is this one's at (v, -u). */
  private static Cubic turned(Cubic cubic) {
    List<Double> c = cubic.coefficients();
    return new Cubic(
        List.of(
            c.get(0), -c.get(2), c.get(1), c.get(5), -c.get(4), c.get(3), -c.get(9), c.get(8),
            -c.get(7), c.get(6)));
  }
}
