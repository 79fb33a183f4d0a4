package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.MosaicAligner;
import achromat.align.internal.Shifts;
import achromat.align.internal.StuckSites;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Workers;
import achromat.deblur.PsfField;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.Findings;
import achromat.pipeline.Fringe;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.Method;
import achromat.pipeline.internal.AfterMosaic;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.Tiling;
import achromat.pipeline.internal.Transparency;
import achromat.pipeline.internal.Unchanged;
import achromat.pipeline.internal.defringe.Defringer;
import achromat.pipeline.internal.defringe.FringeMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The method {@code auto}, in three steps: measure the whole frame, decide, and apply tile by tile.
 * The published method takes all softness for lens blur and all colour at an edge for a fringe,
 * patch by patch, and so harms pictures from decent lenses.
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
  private final double sharpen;
  private final double defringe;
  private final AutoNetworks networks;

  /** The lens, where it is not taken from each picture. */
  private final Optional<LensEstimate> known;

  public Auto(Settings settings, Options options) {
    this.options = options;
    fringe = settings.fringe();
    sharpen = settings.sharpen();
    defringe = fringe == Fringe.NONE ? 0 : settings.defringe();
    networks = AutoNetworks.of(settings);
    known = Optional.empty();
  }

  private Auto(Auto other, LensEstimate lens) {
    options = other.options;
    fringe = other.fringe;
    sharpen = other.sharpen;
    defringe = other.defringe;
    networks = other.networks;
    known = Optional.of(lens);
  }

  /** This method with a lens that is known already, for pictures of the estimate's size. */
  public Auto using(LensEstimate lens) {
    return new Auto(this, lens);
  }

  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    return study(source, Optional.empty(), workers).apply(target, workers, NET_TILE);
  }

  /** Aligns a mosaic, and leaves the blur and the fringes for after demosaicing. */
  @Override
  public RawStep correct(Mosaic mosaic, Workers workers) {
    LateralColour lateral = shifts(() -> MosaicAligner.estimate(mosaic, workers));
    Pixels sites = mosaic.samples();
    return new RawStep(
        MosaicAligner.align(mosaic, lateral, workers),
        Story.ofAlignment(new LensEstimate(sites.width(), sites.height(), lateral, PsfField.NONE)),
        new AfterMosaic() {
          /** Sharpening would blow a stuck site up. A DNG keeps it, for dark frames to cancel. */
          @Override
          public Mosaic prepare(Mosaic aligned, Workers threads) {
            return StuckSites.mend(aligned, threads);
          }

          @Override
          public Findings correct(Pixels source, Pixels target, Workers threads) {
            return study(source, Optional.of(lateral), threads).apply(target, threads, NET_TILE);
          }
        });
  }

  /** What correcting a photo would report, with no picture made. */
  public Findings inspect(Photo photo, Workers workers) {
    if (photo instanceof Raw raw) {
      RawStep step = correct(raw.mosaic(), workers);
      Pixels developed =
          Development.of(raw.withMosaic(StuckSites.mend(step.mosaic(), workers)), workers).pixels();
      return study(developed, step.findings().lens().map(LensEstimate::lateral), workers)
          .findings();
    }
    return study(Transparency.filled(Development.of(photo, workers)), Optional.empty(), workers)
        .findings();
  }

  private LateralColour shifts(Supplier<LateralColour> measured) {
    return options.align()
        ? known.map(LensEstimate::lateral).orElseGet(measured)
        : LateralColour.NONE;
  }

  /**
   * Measures and decides.
   *
   * @param aligned the shifts that were corrected on the mosaic, if the picture comes from one
   */
  Study study(Pixels source, Optional<LateralColour> aligned, Workers workers) {
    Exposure exposure = Exposure.of(source);
    Pixels picture = exposure.lifted(workers);
    Measurements seen = measure(picture, aligned, workers);
    return new Study(exposure, picture, seen, Decision.of(seen, Thresholds.AUTO));
  }

  private Measurements measure(Pixels picture, Optional<LateralColour> aligned, Workers workers) {
    LateralColour lateral =
        aligned.orElseGet(() -> shifts(() -> Lens.measureShifts(picture, workers)));
    LateralColour remaining = aligned.isPresent() ? LateralColour.NONE : lateral;
    Lens own = Lens.measureBlur(picture, lateral, remaining, workers);
    PsfField blur = known.orElse(own.estimate()).blur();
    Lens lens =
        new Lens(new LensEstimate(picture.width(), picture.height(), lateral, blur), own.clues());
    boolean coloured = picture.channels() == 3 && defringe > 0;
    Measurements seen =
        new Measurements(
            lens,
            remaining,
            aligned.isPresent() ? 0 : DrawnEdges.share(picture),
            coloured
                ? networks.findFringes(picture, remaining, Math.max(0, defringe - 1), workers)
                : FringeMap.NONE,
            coloured && fringe == Fringe.CHANG ? Glow.measure(picture, workers) : 0,
            OptionalDouble.empty());
    Decision sofar = Decision.of(seen, Thresholds.AUTO);
    return networks
        .restorer()
        .map(
            net ->
                seen.withNetworkChange(
                    NetworkTrial.change(
                        picture, inputs(picture, seen, sofar, workers), net, workers)))
        .orElse(seen);
  }

  private CleanTiles tiles(Pixels picture, Measurements seen, Decision decision) {
    return new CleanTiles(
        picture,
        Shifts.doubted(seen.remaining(), decision.photographic()),
        new Defringer(seen.fringes(), decision.defringing() * Math.min(1, defringe)));
  }

  private Supplier<NetInputs> inputs(
      Pixels picture, Measurements seen, Decision decision, Workers workers) {
    LensEstimate lens = seen.lens().estimate();
    if (!networks.firstRecipe()) {
      return () ->
          new NetPlanes(
              tiles(picture, seen, decision), lens, seen.lens().clues(), options.polyblur());
    }
    double glow = (1 - decision.defringing()) * Glow.measure(picture, workers);
    return () -> new FirstNetPlanes(tiles(picture, seen, decision), lens, glow, options.polyblur());
  }

  /** A picture that has been measured and decided on. */
  final class Study {
    private final Exposure exposure;
    private final Pixels picture;
    private final Measurements seen;
    private final Decision decision;

    private Study(Exposure exposure, Pixels picture, Measurements seen, Decision decision) {
      this.exposure = exposure;
      this.picture = picture;
      this.seen = seen;
      this.decision = decision;
    }

    Findings findings() {
      return Story.of(seen, decision, sharpen, defringe);
    }

    /** The third step, in tiles of at most this side. */
    Findings apply(Pixels target, Workers workers, int side) {
      Optional<Inference> network = networks.restorer().filter(net -> decision.restoring() > 0);
      float sharpening = options.polyblur() ? (float) (sharpen * decision.restoring()) : 0;
      if (network.isPresent()) {
        Supplier<NetInputs> inputs = inputs(picture, seen, decision, workers);
        paint(
            new Tiling(side, Math.max(ChangeLimits.BLOCK, network.get().graph().unit())),
            target,
            workers,
            () ->
                new NetPainter(
                    inputs.get(), network.get(), (float) decision.restoring(), (float) sharpen));
      } else if (sharpening > 0
          || decision.defringing() > 0
          || (decision.photographic() > 0 && seen.remaining().found())) {
        float filtering = fringe == Fringe.CHANG ? (float) (defringe * decision.defringing()) : 0;
        paint(
            new Tiling(side / 2, 1),
            target,
            workers,
            () ->
                new FilterPainter(
                    tiles(picture, seen, decision),
                    new Sharpener(seen.lens().estimate().blur(), picture.region(), sharpening),
                    filtering));
      } else {
        new Unchanged().correct(exposure.source(), target, workers);
      }
      return findings();
    }

    private void paint(
        Tiling tiling, Pixels target, Workers workers, Supplier<Function<Region, Rgb>> painters) {
      tiling.paint(target, workers, () -> painters.get().andThen(exposure::lowered));
    }
  }
}
