package achromat.align.internal.registration.pde;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Patchwork;
import achromat.align.internal.registration.Registration;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;

/**
 * The method {@code pde}: a shift for every pixel, which makes a channel look like green and varies
 * smoothly. To bound memory, the flow is solved on overlapping patches, and that of a large picture
 * is kept at every second pixel or fewer.
 */
public record PdeRegistration(PdeOptions options) implements Registration {
  private static final int PATCH = 512;
  private static final double OVERLAP = 0.125;
  private static final double MOST_KEPT_PIXELS = 6e6;

  @Override
  public ChannelWarps estimate(Pixels picture, Workers workers) {
    int spacing =
        (int) Math.ceil(Math.sqrt((double) picture.width() * picture.height() / MOST_KEPT_PIXELS));
    return Patchwork.estimate(
        picture,
        PATCH,
        OVERLAP,
        workers,
        patch -> {
          Rgb planes = picture.read(patch, Transfer.SRGB);
          return new ChannelWarps(
              solve(planes.red(), planes.green()).thinned(spacing),
              solve(planes.blue(), planes.green()).thinned(spacing));
        });
  }

  private Flow solve(Plane moving, Plane green) {
    return switch (options.solver()) {
      case COARSE_TO_FINE -> CoarseToFine.solve(moving, green, options);
      case EXPLICIT -> ExplicitScheme.solve(moving, green, options);
    };
  }
}
