package achromat.align.internal.registration.bayer;

import achromat.align.internal.registration.Parabola;
import achromat.align.internal.registration.Spline;
import achromat.align.internal.registration.WarpFit;
import achromat.align.internal.registration.WarpModel;
import achromat.core.Mosaic;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.GaussianBlur;
import java.util.Optional;

/**
 * Step 4 of Petersson et al.: slides a colour's instability along the radius until it matches
 * green's. The colours are not white-balanced, so the squared error is taken after the best gain
 * and offset, which comes to maximising their correlation.
 */
record ScaleSearch(Mosaic mosaic, WarpModel model, BayerRadialOptions options) {
  /** Each kind of site has its own sample pattern, which leaves a grid in the map. */
  private static final GaussianBlur SMOOTH = new GaussianBlur(1);

  private static final double LEAST_CORRELATION = 0.7;

  /** The outward shift of a block, unless nothing within the range matches. */
  Optional<WarpFit.Measurement> measure(Region block, int channel) {
    double x = block.x() + (block.width() - 1) / 2.0;
    double y = block.y() + (block.height() - 1) / 2.0;
    double radius = Math.hypot(x - model.centreX(), y - model.centreY());
    double outX = (x - model.centreX()) / radius;
    double outY = (y - model.centreY()) / radius;
    double extent = radius * options.maxPercent() / 100;
    int steps = (int) Math.ceil(extent * options.subpixels()) + 1;

    Region window = block.grow(block.width() / 2);
    Plane green = smoothed(1, window);
    Plane colour = smoothed(channel, window.grow(steps / options.subpixels() + 3));
    double[] match = new double[2 * steps + 1];
    int best = 0;
    for (int i = 0; i < match.length; i++) {
      double distance = (double) (i - steps) / options.subpixels();
      match[i] = correlation(green, colour, distance * outX, distance * outY);
      best = match[i] > match[best] ? i : best;
    }
    if (best == 0 || best == 2 * steps || match[best] < LEAST_CORRELATION) {
      return Optional.empty();
    }
    double peak = best - steps + Parabola.vertex(match[best - 1], match[best], match[best + 1]);
    double distance = peak / options.subpixels();
    return Math.abs(distance) > extent
        ? Optional.empty()
        : Optional.of(new WarpFit.Measurement(x, y, outX, outY, distance, 1));
  }

  private Plane smoothed(int channel, Region region) {
    Plane map = Instability.of(mosaic, channel, region.grow(SMOOTH.radius()));
    return SMOOTH.apply(map, new Plane(), new Plane(region));
  }

  private static double correlation(Plane green, Plane colour, double shiftX, double shiftY) {
    Region window = green.region();
    Spline spline = new Spline();
    double sumG = 0;
    double sumC = 0;
    double gg = 0;
    double gc = 0;
    double cc = 0;
    for (int y = window.y(); y < window.bottom(); y++) {
      for (int x = window.x(); x < window.right(); x++) {
        double g = green.get(x, y);
        double c = spline.moveTo(colour.region(), x + shiftX, y + shiftY).value(colour);
        sumG += g;
        sumC += c;
        gg += g * g;
        gc += g * c;
        cc += c * c;
      }
    }
    int n = green.size();
    double spread = (gg - sumG * sumG / n) * (cc - sumC * sumC / n);
    return spread > 1e-20 ? (gc - sumG * sumC / n) / Math.sqrt(spread) : 0;
  }
}
