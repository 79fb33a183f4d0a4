package achromat.align.internal.registration.keypoint;

import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.WarpFit;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Filter;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A window around a strong edge.
 *
 * @param angle the direction in which green changes most, in radians
 * @param share the part of green's squared gradient that lies in that direction, from 0.5 to 1
 */
record Keypoint(Region window, double angle, double share) {
  /** The steepest pixel of a cell, if it is steep enough, of those with no clipping nearby. */
  static Optional<Keypoint> strongest(Rgb raw, Plane green, Region cell, KeypointOptions options) {
    int radius = options.windowRadius();
    Plane clipped = clippedNearby(raw, cell, radius, options.saturation());
    double most = options.minGradient() * options.minGradient();
    Optional<Region> best = Optional.empty();
    for (int y = cell.y(); y < cell.bottom(); y++) {
      for (int x = cell.x(); x < cell.right(); x++) {
        double slopeX = slopeX(green, x, y);
        double slopeY = slopeY(green, x, y);
        double steepness = slopeX * slopeX + slopeY * slopeY;
        if (steepness > most && clipped.get(x, y) == 0) {
          most = steepness;
          best = Optional.of(new Region(x, y, 1, 1).grow(radius));
        }
      }
    }
    return best.map(window -> of(green, window));
  }

  /** The number of clipped pixels in the window around each pixel of the cell. */
  private static Plane clippedNearby(Rgb raw, Region cell, int radius, double saturation) {
    Plane clipped =
        Plane.of(
            cell.grow(radius),
            (x, y) ->
                raw.red().get(x, y) >= saturation
                        || raw.green().get(x, y) >= saturation
                        || raw.blue().get(x, y) >= saturation
                    ? 1
                    : 0);
    double[] ones = new double[2 * radius + 1];
    Arrays.fill(ones, 1);
    Filter box = Filter.horizontal(ones);
    return box.transposed()
        .apply(box.apply(clipped, new Plane(cell.grow(0, radius))), new Plane(cell));
  }

  private static Keypoint of(Plane green, Region window) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int y = window.y(); y < window.bottom(); y++) {
      for (int x = window.x(); x < window.right(); x++) {
        double slopeX = slopeX(green, x, y);
        double slopeY = slopeY(green, x, y);
        xx += slopeX * slopeX;
        xy += slopeX * slopeY;
        yy += slopeY * slopeY;
      }
    }
    double share = 0.5 + Math.hypot(xx - yy, 2 * xy) / (2 * (xx + yy));
    return new Keypoint(window, Math.atan2(2 * xy, xx - yy) / 2, Math.min(1, share));
  }

  private static double slopeX(Plane plane, int x, int y) {
    return (plane.get(x + 1, y) - plane.get(x - 1, y)) / 2;
  }

  private static double slopeY(Plane plane, int x, int y) {
    return (plane.get(x, y + 1) - plane.get(x, y - 1)) / 2;
  }

  /** A disparity across and along the edge. Along a straight one it is arbitrary, and weighs 0. */
  Stream<WarpFit.Measurement> measurements(Shift disparity) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return Stream.of(along(cos, sin, disparity, share), along(-sin, cos, disparity, 1 - share));
  }

  private WarpFit.Measurement along(double x, double y, Shift disparity, double weight) {
    return new WarpFit.Measurement(
        window.x() + (window.width() - 1) / 2.0,
        window.y() + (window.height() - 1) / 2.0,
        x,
        y,
        disparity.x() * x + disparity.y() * y,
        weight);
  }
}
