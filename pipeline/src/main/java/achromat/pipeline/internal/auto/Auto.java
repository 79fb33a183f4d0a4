package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.Findings;
import achromat.pipeline.Fringe;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.Tiling;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code auto}. The published method takes all softness for lens blur and all colour at
 * an edge for a fringe, patch by patch, and so harms pictures from decent lenses. A lens changes
 * smoothly across the frame and a scene does not, so this one measures the whole frame first.
 */
public final class Auto implements Method {
  /** Large enough that the network's halo adds little, small enough to stay in the cache. */
  private static final int NET_TILE = 512;

  /**
   * Switches for seeing what a stage earns.
   *
   * @param align whether red and blue are moved onto green
   * @param polyblur whether Polyblur runs
   */
  public record Options(boolean align, boolean polyblur) {
    public static final Options DEFAULTS = new Options(true, true);
  }

  private final Options options;
  private final Fringe fringe;
  private final float sharpen;
  private final @Nullable Inference network;

  public Auto(Settings settings, Options options) {
    this.options = options;
    fringe = settings.fringe();
    sharpen = (float) settings.sharpen();
    network =
        fringe == Fringe.NET ? Networks.load(settings, AutoNet.RECIPE, AutoNet.graph()) : null;
  }

  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    LensEstimate lens =
        options.align()
            ? Lens.measure(source, workers)
            : Lens.measureBlur(source, LateralColour.NONE, workers);
    paint(source, lens, target, workers, NET_TILE);
    return Lens.findings(lens);
  }

  /** This method with a lens that is known already, for pictures of the estimate's size. */
  public Method using(LensEstimate lens) {
    return (source, target, workers) -> {
      paint(source, lens, target, workers, NET_TILE);
      return Lens.findings(lens);
    };
  }

  void paint(Pixels source, LensEstimate lens, Pixels target, Workers workers, int side) {
    Inference net = network;
    if (net == null) {
      float amount = options.polyblur() ? sharpen : 0;
      new Tiling(side / 2, 1)
          .paint(
              target,
              workers,
              () -> new FilterPainter(source, lens, amount, fringe == Fringe.CHANG));
    } else {
      new Tiling(side, Math.max(ChangeLimits.BLOCK, net.graph().unit()))
          .paint(
              target,
              workers,
              () -> new NetPainter(new NetPlanes(source, lens), net, sharpen, options.polyblur()));
    }
  }
}
