package achromat.align.internal.registration.baseline;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Patchwork;
import achromat.align.internal.registration.Registration;
import achromat.align.internal.registration.WarpModel;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import java.util.List;
import java.util.function.Function;

/** A translation or a similarity for each patch, by pyramidal Lucas-Kanade. */
public final class PlkRegistration implements Registration {
  private final PlkOptions options;
  private final Function<Region, WarpModel> model;

  private PlkRegistration(PlkOptions options, Function<Region, WarpModel> model) {
    this.options = options;
    this.model = model;
  }

  /** The method {@code plk-translation}. */
  public static PlkRegistration translation(PlkOptions options) {
    return new PlkRegistration(options, patch -> new WarpModel(patch, true, false, 0));
  }

  /** The method {@code plk-similarity}: translation, rotation and scale. */
  public static PlkRegistration similarity(PlkOptions options) {
    return new PlkRegistration(options, patch -> new WarpModel(patch, true, true, 1));
  }

  @Override
  public ChannelWarps estimate(Pixels picture, Workers workers) {
    return Patchwork.estimate(
        picture,
        options.patch(),
        options.overlap(),
        workers,
        patch ->
            new LucasKanade(model.apply(patch), options.levels(), options.iterations())
                .fit(List.of(new EdgeWindow(picture, patch, options.levels())), Workers.ONE));
  }
}
