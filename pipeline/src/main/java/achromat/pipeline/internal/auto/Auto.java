package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.MosaicAligner;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.deblur.PsfField;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.Findings;
import achromat.pipeline.Fringe;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.Tiling;
import achromat.pipeline.internal.Unchanged;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code auto}. The published method takes all softness for lens blur and all colour at
 * an edge for a fringe, patch by patch, and so harms pictures from decent lenses. A lens changes
 * smoothly across the frame and a scene does not, so this one measures the whole frame first.
 */
public final class Auto implements Method {
  /** Large enough that the network's halo adds little, small enough for its planes to be cached. */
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
    return paint(source, lens, lens.lateral(), target, workers, NET_TILE);
  }

  @Override
  public RawStep correct(Mosaic mosaic, Workers workers) {
    LateralColour lateral =
        options.align() ? MosaicAligner.estimate(mosaic, workers) : LateralColour.NONE;
    return align(
        mosaic,
        lateral,
        (picture, threads) -> Lens.measureBlur(picture, LateralColour.NONE, threads),
        workers);
  }

  /** This method with a lens that is known already, for pictures of the estimate's size. */
  public Method using(LensEstimate lens) {
    return new Method() {
      @Override
      public Findings correct(Pixels source, Pixels target, Workers workers) {
        return paint(source, lens, lens.lateral(), target, workers, NET_TILE);
      }

      @Override
      public RawStep correct(Mosaic mosaic, Workers workers) {
        return align(mosaic, lens.lateral(), (picture, threads) -> lens, workers);
      }
    };
  }

  /** Aligns a mosaic, and leaves the blur and the fringes for after demosaicing. */
  private RawStep align(
      Mosaic mosaic,
      LateralColour lateral,
      BiFunction<Pixels, Workers, LensEstimate> blur,
      Workers workers) {
    Pixels sites = mosaic.samples();
    return new RawStep(
        MosaicAligner.align(mosaic, lateral, workers),
        Lens.findings(new LensEstimate(sites.width(), sites.height(), lateral, PsfField.NONE)),
        (source, target, threads) -> {
          LensEstimate lens = Lens.with(blur.apply(source, threads), lateral);
          return paint(source, lens, LateralColour.NONE, target, threads, NET_TILE);
        });
  }

  /**
   * Corrects a picture taken through {@code lens}, of whose shifts {@code left} are still there.
   */
  Findings paint(
      Pixels source,
      LensEstimate lens,
      LateralColour left,
      Pixels target,
      Workers workers,
      int side) {
    Inference net = network;
    LensEstimate rest = Lens.with(lens, left);
    Fades fades = new Fades(lens, fringe == Fringe.NONE ? 0 : Glow.measure(source, workers));
    boolean faulty = fades.strength() > 0;
    if (!faulty && !left.found()) {
      new Unchanged().correct(source, target, workers);
    } else if (!faulty || net == null) {
      float amount = options.polyblur() && faulty ? sharpen * fades.sharpener() : 0;
      float filtering = fringe == Fringe.CHANG ? fades.cascade() : 0;
      new Tiling(side / 2, 1)
          .paint(target, workers, () -> new FilterPainter(source, rest, amount, filtering));
    } else {
      new Tiling(side, Math.max(ChangeLimits.BLOCK, net.graph().unit()))
          .paint(
              target,
              workers,
              () ->
                  new NetPainter(
                      new NetPlanes(source, rest, fades.glow(), options.polyblur()),
                      net,
                      fades,
                      sharpen));
    }
    return faulty || lens.lateral().found()
        ? Lens.findings(fades)
        : Findings.of(Lens.NOTHING, lens);
  }
}
