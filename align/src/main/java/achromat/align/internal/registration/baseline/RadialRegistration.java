package achromat.align.internal.registration.baseline;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Registration;
import achromat.align.internal.registration.WarpModel;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import java.util.List;

/** The method {@code radial}: one polynomial in the radius for each channel of the whole frame. */
public record RadialRegistration(RadialOptions options) implements Registration {
  /** A large picture is sampled by this many windows along its longer side, to bound the work. */
  private static final int WINDOWS = 8;

  private static final int WINDOW_SIDE = 320;

  @Override
  public ChannelWarps estimate(Pixels picture, Workers workers) {
    Region frame = picture.region();
    int side =
        Math.max(WINDOW_SIDE, Tiles.ceilDiv(Math.max(frame.width(), frame.height()), WINDOWS));
    List<EdgeWindow> windows =
        workers.map(
            Tiles.covering(frame, side, 1),
            () -> cell -> new EdgeWindow(picture, middle(cell.intersect(frame)), options.levels()));
    WarpModel model = new WarpModel(frame, options.decentred(), false, options.terms());
    return new LucasKanade(model, options.levels(), options.iterations()).fit(windows, workers);
  }

  private static Region middle(Region cell) {
    return cell.grow(
        Math.min(0, (WINDOW_SIDE - cell.width()) / 2),
        Math.min(0, (WINDOW_SIDE - cell.height()) / 2));
  }
}
