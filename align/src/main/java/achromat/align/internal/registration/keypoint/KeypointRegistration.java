package achromat.align.internal.registration.keypoint;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Registration;
import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Warp;
import achromat.align.internal.registration.WarpFit;
import achromat.align.internal.registration.WarpModel;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Tiles;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The method {@code keypoint}: at strong unclipped edges, find the disparities of red and blue that
 * put the colours on one line; drop the keypoints where none does; fit a scale and a translation.
 */
public record KeypointRegistration(KeypointOptions options) implements Registration {
  /** Without it, interpolation would smooth noise and so favour disparities of half a pixel. */
  private static final GaussianBlur SMOOTH = new GaussianBlur(1);

  private static final int LEAST_CELL = 8;

  private record Match(Keypoint keypoint, DisparitySearch.Result found) {}

  @Override
  public ChannelWarps estimate(Pixels picture, Workers workers) {
    Region frame = picture.region();
    int margin = options.windowRadius() + SMOOTH.radius();
    if (Math.min(frame.width(), frame.height()) <= 2 * margin) {
      return ChannelWarps.NONE;
    }
    Region inner = frame.grow(-margin);
    int side = (int) Math.sqrt((double) inner.width() * inner.height() / options.keypoints());
    List<Region> cells = Tiles.covering(inner, Math.max(LEAST_CELL, side), 1);
    List<Match> matches =
        workers.map(cells, () -> cell -> match(picture, cell.intersect(inner))).stream()
            .flatMap(Optional::stream)
            .filter(match -> match.found.colourLine() <= options.maxColourLine())
            .toList();
    WarpModel model = new WarpModel(frame, true, false, 1);
    return new ChannelWarps(
        fit(model, matches, DisparitySearch.Result::red),
        fit(model, matches, DisparitySearch.Result::blue));
  }

  private Optional<Match> match(Pixels picture, Region cell) {
    int halo =
        options.windowRadius() + options.maxShift() + DisparitySearch.SLACK + SMOOTH.radius();
    Rgb raw = picture.read(cell.grow(halo), Transfer.SRGB);
    Rgb smooth =
        new Rgb(
            SMOOTH.apply(raw.red()),
            SMOOTH.apply(raw.green()),
            SMOOTH.apply(raw.blue()),
            Transfer.SRGB);
    return Keypoint.strongest(raw, smooth.green(), cell, options)
        .map(
            point ->
                new Match(
                    point, new DisparitySearch(smooth, point.window()).run(options.maxShift())));
  }

  private static Warp fit(
      WarpModel model, List<Match> matches, Function<DisparitySearch.Result, Shift> channel) {
    return WarpFit.robust(
        model,
        matches.stream().flatMap(m -> m.keypoint.measurements(channel.apply(m.found))).toList());
  }
}
