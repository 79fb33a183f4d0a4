package achromat.align.internal.registration.baseline;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Spline;
import achromat.align.internal.registration.Warp;
import achromat.align.internal.registration.WarpFit;
import achromat.align.internal.registration.WarpModel;
import achromat.core.Plane;
import achromat.core.Workers;
import java.util.List;
import java.util.function.Function;

/**
 * Pyramidal Lucas-Kanade (Baker and Matthews 2004) for any {@link WarpModel}. The slopes are
 * green's, as in the inverse algorithms, and Cauchy weights discount edges of real colour.
 */
record LucasKanade(WarpModel model, int levels, int iterations) {
  /** About one sample's worth of evidence for no shift. */
  private static final double PRIOR = 0.1;

  /** The difference, in local contrasts, that halves a sample's weight. */
  private static final double OUTLIER = 0.5;

  ChannelWarps fit(List<EdgeWindow> windows, Workers workers) {
    List<Function<EdgeWindow.Level, Plane>> channels =
        List.of(EdgeWindow.Level::red, EdgeWindow.Level::blue);
    List<Warp> warps = workers.map(channels, () -> channel -> fitChannel(windows, channel));
    return new ChannelWarps(warps.get(0), warps.get(1));
  }

  private Warp fitChannel(List<EdgeWindow> windows, Function<EdgeWindow.Level, Plane> channel) {
    Warp warp = Warp.NONE;
    for (int n = levels - 1; n >= 0; n--) {
      for (int i = 0; i < iterations; i++) {
        WarpFit fit = new WarpFit(model, PRIOR);
        for (EdgeWindow window : windows) {
          EdgeWindow.Level level = window.level(n);
          linearise(level.green(), channel.apply(level), 1 << n, warp, fit);
        }
        warp = fit.solve();
      }
    }
    return warp;
  }

  private static void linearise(
      List<EdgeWindow.Sample> green, Plane moving, double scale, Warp warp, WarpFit fit) {
    Spline spline = new Spline();
    for (EdgeWindow.Sample sample : green) {
      double x = sample.x() * scale;
      double y = sample.y() * scale;
      Shift shift = warp.at(x, y);
      spline.moveTo(moving.region(), (x + shift.x()) / scale, (y + shift.y()) / scale);
      double error = spline.value(moving) - sample.value();
      double along = sample.slopeX() * shift.x() + sample.slopeY() * shift.y();
      double weight = 1 / (1 + error * error / (OUTLIER * OUTLIER));
      fit.add(x, y, sample.slopeX(), sample.slopeY(), along - error * scale, weight);
    }
  }
}
