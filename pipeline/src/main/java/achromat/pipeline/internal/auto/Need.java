package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.pipeline.internal.blocks.BlockMap;
import achromat.pipeline.internal.blocks.Cover;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Extremes;
import achromat.pipeline.internal.blocks.Overview;

/**
 * Where a picture needs the large UNet. Elsewhere the correction comes to so few levels that the
 * light one's result differs by about one, which is what saving a JPEG does. The correction is
 * foreseen from the slopes around each place, and from what a {@link NetworkTrial} made of such
 * slopes.
 */
final class Need {
  /** The root mean square of the encoded change that is foreseen. */
  private static final Ramp LARGE = new Ramp(2.2 / 255, 2.45 / 255);

  /** In blocks. Each island of either network costs that network's halo. */
  private static final GaussianBlur AROUND = new GaussianBlur(6);

  /** The share of a picture's detail that wants the large network, from rare to common. */
  private static final Ramp COMMON = new Ramp(0, 0.4);

  /**
   * On small islands the large network costs about twice as much, with its halo and with the light
   * one running beneath it. So where it is rare, a place must need more to get it.
   */
  private static final double WEIGHT_IF_RARE = 0.75;

  /** Likewise, small islands of the light network save little. */
  private static final double WEIGHT_IF_COMMON = 1.15;

  /** About what a network costs past a tile's edges, in pixels. */
  private static final int HALO = 16;

  /** The large network's share of the result, from 0 to 1. */
  final BlockMap share;

  /** Where that is above 0. */
  final Cover large;

  /** Where it is below 1. */
  final Cover light;

  /** For the large network's share in each of the overview's blocks. */
  Need(Plane shares) {
    share = new BlockMap(shares, Overview.BLOCK);
    large = new Cover(Extremes.spread(shares, 1, true), Overview.BLOCK, HALO);
    Plane least = Extremes.spread(shares, 1, false);
    light = new Cover(Planes.ramp(least, new Ramp(1, 0)), Overview.BLOCK, HALO);
  }

  /** For a correction of {@code change} times the {@link Detail#steepest} slopes. */
  static Need of(Detail detail, double change) {
    Plane slopes = detail.steepest();
    Plane foreseen = AROUND.apply(Planes.product(slopes, slopes, new Plane(slopes.region())));
    KernelProvider.best().squareRoots(foreseen.data(), foreseen.size());
    return of(Planes.scale(foreseen, (float) change), detail.area());
  }

  /** For each block's {@code foreseen} change, which is overwritten, if so many have detail. */
  static Need of(Plane foreseen, double detailed) {
    double wanted = Planes.sum(Planes.ramp(foreseen.crop(foreseen.region()), LARGE));
    Planes.scale(foreseen, weight(wanted / (detailed + 1)));
    return new Need(Planes.ramp(foreseen, LARGE));
  }

  /** What a foreseen change counts for, if this share of the detail wants the large network. */
  private static float weight(double share) {
    return (float) (WEIGHT_IF_RARE + (WEIGHT_IF_COMMON - WEIGHT_IF_RARE) * COMMON.at(share));
  }
}
