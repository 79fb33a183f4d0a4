package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Filter;
import achromat.core.internal.Resampler;
import achromat.core.internal.Tiles;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.GaussianKernel;
import achromat.simulator.internal.camera.LensDesign.Dispersion;
import java.util.List;

/** A random lens over a whole frame, or over a crop of one. Its spots change from cell to cell. */
final class FieldOptics {
  private static final int CELL = 64;

  private final Region frame;
  private final double axisX;
  private final double axisY;

  /** From the axis to the edge of the field, in pixels. */
  private final double reach;

  /**
   * The defocus that a tilted element adds at the edge of the field, to the right and downwards.
   */
  private final double tiltX;

  private final double tiltY;

  FieldOptics(Region frame, Dice dice) {
    this.frame = frame;
    double halfDiagonal = Math.hypot(frame.width(), frame.height()) / 2;
    double off = halfDiagonal * (dice.chance(0.2) ? dice.between(0.3, 2) : dice.between(0, 0.1));
    double angle = dice.between(0, 2 * Math.PI);
    axisX = frame.width() / 2.0 + off * Math.cos(angle);
    axisY = frame.height() / 2.0 + off * Math.sin(angle);
    reach = (off + halfDiagonal) * dice.between(0.92, 1.1);
    double tilt = dice.chance(0.25) ? 0.6 : 0;
    tiltX = dice.normal(tilt);
    tiltY = dice.normal(tilt);
  }

  /** A traced lens's picture of linear light over the frame. */
  Rgb project(Rgb light, LensDesign lens) {
    RayTracer tracer = new RayTracer(lens);
    Rgb padded = light.crop(frame.grow(RayTracer.MAX_RADIUS));
    Rgb picture = new Rgb(frame, Transfer.LINEAR);
    for (Region tile : Tiles.covering(frame, CELL, 1)) {
      Region cell = tile.intersect(frame);
      double u = (cell.x() + cell.width() / 2.0 - axisX) / reach;
      double v = (cell.y() + cell.height() / 2.0 - axisY) / reach;
      List<Filter> spots = tracer.spots(Math.hypot(u, v), Math.atan2(v, u), tiltX * u + tiltY * v);
      for (int c = 0; c < 3; c++) {
        spots.get(c).apply(padded.plane(c), picture.plane(c), cell);
      }
    }
    return picture;
  }

  /** Magnifies red and blue about the axis, in place. */
  void shift(Rgb picture, Dispersion lateral, Dice dice) {
    double cubic = dice.between(-0.3, 0.5);
    for (int c = 0; c < 3; c += 2) {
      double growth = -lateral.at(1 - c) / reach;
      if (growth != 0) {
        Plane dx = new Plane(frame);
        Plane dy = new Plane(frame);
        for (int y = 0, i = 0; y < frame.height(); y++) {
          for (int x = 0; x < frame.width(); x++, i++) {
            double squared =
                ((x - axisX) * (x - axisX) + (y - axisY) * (y - axisY)) / (reach * reach);
            double here = growth * (1 + cubic * (squared - 1));
            dx.data()[i] = (float) (here * (x - axisX));
            dy.data()[i] = (float) (here * (y - axisY));
          }
        }
        picture.plane(c).copyFrom(Resampler.warp(picture.plane(c), dx, dy));
      }
    }
  }

  /** The model of Eboli et al.: one shifted Gaussian for each channel, all over the frame. */
  static Rgb gaussian(Rgb light, Dice dice) {
    GaussianPsf psf = Optics.gaussian(dice);
    double most = dice.chance(0.2) ? 0 : dice.between(0, 4);
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      planes[c] = GaussianKernel.of(psf, c).apply(light.plane(c));
      if (c != 1 && most > 0) {
        planes[c] =
            Resampler.shift(planes[c], dice.between(-most, most), dice.between(-most, most));
      }
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.LINEAR);
  }
}
