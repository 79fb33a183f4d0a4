package achromat.align.internal.registration.bayer;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Warp;
import achromat.align.internal.registration.WarpFit;
import achromat.align.internal.registration.WarpModel;
import achromat.core.Mosaic;
import achromat.core.Region;
import achromat.core.Workers;
import java.util.List;
import java.util.Optional;

/**
 * The method {@code bayer-radial}: the magnification of red and of blue as an even polynomial in
 * the distance from the frame's centre, measured on a mosaic.
 */
public record BayerRadialRegistration(BayerRadialOptions options) {
  /**
   * What was found.
   *
   * @param redPercent red's largest shift, in percent of its distance from the centre, among the
   *     blocks that matched
   * @param bluePercent the same for blue
   */
  public record Estimate(ChannelWarps warps, double redPercent, double bluePercent) {
    /** The class of the worse channel. */
    public Severity severity() {
      return Severity.of(Math.max(redPercent, bluePercent));
    }
  }

  private record Channel(Warp warp, double percent) {}

  /** The warps of a mosaic of any size; no shift where it holds no evidence. */
  public Estimate estimate(Mosaic mosaic, Workers workers) {
    Channel red = measure(mosaic, 0, workers);
    Channel blue = measure(mosaic, 2, workers);
    return new Estimate(new ChannelWarps(red.warp, blue.warp), red.percent, blue.percent);
  }

  private Channel measure(Mosaic mosaic, int channel, Workers workers) {
    WarpModel model =
        new WarpModel(mosaic.samples().region(), false, false, options.degree() / 2 + 1);
    List<Region> blocks = new BlockSelection(mosaic, model, options).select(channel, workers);
    ScaleSearch search = new ScaleSearch(mosaic, model, options);
    List<WarpFit.Measurement> measurements =
        workers.map(blocks, () -> block -> search.measure(block, channel)).stream()
            .flatMap(Optional::stream)
            .toList();
    Warp warp = WarpFit.robust(model, measurements);
    double percent = 0;
    for (WarpFit.Measurement m : measurements) {
      double radius = Math.hypot(m.x() - model.centreX(), m.y() - model.centreY());
      percent = Math.max(percent, 100 * warp.at(m.x(), m.y()).length() / radius);
    }
    return new Channel(warp, percent);
  }
}
