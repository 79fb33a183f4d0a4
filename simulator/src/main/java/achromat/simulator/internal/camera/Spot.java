package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;

/**
 * Where a lens's rays for one point land, by Seidel's third-order terms. Each is the distance, in
 * pixels, by which it moves a ray through the pupil's rim.
 *
 * @param direction away from the optical axis, in radians
 * @param astigmatism how much more the radial rays are out of focus than the tangential ones
 * @param axial how much the focus changes across one channel's wavelengths
 * @param smear how far lateral colour moves the spot across them
 * @param softness the standard deviation that diffraction and the sensor's filter add
 */
public record Spot(
    double direction,
    double defocus,
    double spherical,
    double coma,
    double astigmatism,
    double axial,
    double smear,
    double softness) {
  private static final int RAYS = 240;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** No spot reaches further, in pixels. */
  public static final int MAX_RADIUS = 12;

  /** The spot as a filter, centred on its centroid. */
  public Filter filter() {
    double[] xs = new double[RAYS];
    double[] ys = new double[RAYS];
    double meanX = 0;
    double meanY = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      double squared = (ray + 0.5) / RAYS;
      double u = Math.sqrt(squared) * Math.cos(ray * GOLDEN_ANGLE);
      double v = Math.sqrt(squared) * Math.sin(ray * GOLDEN_ANGLE);
      double wavelength = 2 * (ray * Math.sqrt(2) % 1) - 1;
      double focus = defocus + axial * wavelength + spherical * squared;
      double radial =
          (focus + astigmatism) * u + coma * (squared + 2 * u * u) / 3 + smear * wavelength;
      double tangential = (focus - astigmatism) * v + coma * 2 * u * v / 3;
      xs[ray] = radial * Math.cos(direction) - tangential * Math.sin(direction);
      ys[ray] = radial * Math.sin(direction) + tangential * Math.cos(direction);
      meanX += xs[ray] / RAYS;
      meanY += ys[ray] / RAYS;
    }
    Plane taps = new Plane(Region.of(1, 1).grow(MAX_RADIUS));
    for (int ray = 0; ray < RAYS; ray++) {
      land(taps, meanX - xs[ray], meanY - ys[ray]);
    }
    return Filter.normalised(taps);
  }

  private void land(Plane taps, double x, double y) {
    int reach = (int) (3 * softness) + 1;
    Region area =
        new Region((int) Math.round(x), (int) Math.round(y), 1, 1)
            .grow(reach)
            .intersect(taps.region());
    double[] across = bell(area.x() - x, area.width());
    double[] down = bell(area.y() - y, area.height());
    for (int row = 0; row < down.length; row++) {
      for (int column = 0; column < across.length; column++) {
        double weight = across[column] * down[row];
        taps.data()[taps.index(area.x() + column, area.y() + row)] +=
            weight < 1e-3 ? 0 : (float) weight;
      }
    }
  }

  private double[] bell(double first, int count) {
    double[] weights = new double[count];
    double sum = 1e-30;
    for (int i = 0; i < count; i++) {
      weights[i] = Math.exp(-0.5 * (first + i) * (first + i) / (softness * softness));
      sum += weights[i];
    }
    for (int i = 0; i < count; i++) {
      weights[i] /= sum;
    }
    return weights;
  }
}
