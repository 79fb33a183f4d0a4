package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.MosaicAligner;
import achromat.align.internal.StuckSites;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.deblur.PsfField;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.pipeline.Findings;
import achromat.pipeline.Fringe;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.AfterMosaic;
import achromat.pipeline.internal.InPlace;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.Transparency;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Overview;
import achromat.pipeline.internal.defringe.Defringer;
import achromat.pipeline.internal.defringe.FringeMap;
import achromat.pipeline.internal.defringe.FringeSearch;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The method {@code auto}, in three steps: measure the whole frame, decide, and apply tile by tile.
 * The published method takes all softness for lens blur and all colour at an edge for a fringe,
 * patch by patch, and so harms pictures from decent lenses.
 */
public final class Auto implements InPlace {
  /**
   * Switches for seeing what a stage earns.
   *
   * @param align whether red and blue are moved onto green
   * @param polyblur whether Polyblur runs
   */
  public record Options(boolean align, boolean polyblur) {
    public static final Options DEFAULTS = new Options(true, true);
  }

  private final Stages stages;
  private final Amounts amounts;

  /** The lens, where it is not taken from each picture. */
  private final Optional<LensEstimate> known;

  public Auto(Settings settings, Options options) {
    this(
        new Stages(
            options.align(), options.polyblur(), settings.fringe(), AutoNetworks.of(settings)),
        new Amounts(settings.sharpen(), settings.fringe() == Fringe.NONE ? 0 : settings.defringe()),
        Optional.empty());
  }

  private Auto(Stages stages, Amounts amounts, Optional<LensEstimate> known) {
    this.stages = stages;
    this.amounts = amounts;
    this.known = known;
  }

  /** This method with a lens that is known already, for pictures of the estimate's size. */
  public Auto using(LensEstimate lens) {
    return new Auto(stages, amounts, Optional.of(lens));
  }

  public Amounts amounts() {
    return amounts;
  }

  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    return study(source, Optional.empty(), workers).apply(target, amounts, workers, Study.TILE);
  }

  @Override
  public Done correctInPlace(Pixels picture, Workers workers) {
    return study(picture, Optional.empty(), workers).applyInPlace(amounts, workers, Study.TILE);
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
            return StuckSites.mend(aligned, mosaic, threads);
          }

          @Override
          public Findings correct(Pixels source, Pixels target, Workers threads) {
            return study(source, Optional.of(lateral), threads)
                .apply(target, amounts, threads, Study.TILE);
          }

          @Override
          public Done correctInPlace(Pixels picture, Workers threads) {
            return study(picture, Optional.of(lateral), threads)
                .applyInPlace(amounts, threads, Study.TILE);
          }
        });
  }

  /**
   * A photo that has been measured, with no result made.
   *
   * @param aligned the photo, after alignment if that is done on its mosaic
   */
  public record Studied(Photo aligned, Study study) {}

  /** Measures a photo and decides on it, without correcting it. */
  public Studied study(Photo photo, Workers workers) {
    Photo aligned = photo;
    Optional<LateralColour> done = Optional.empty();
    if (photo instanceof Raw raw) {
      RawStep step = correct(raw.mosaic(), workers);
      aligned = raw.withMosaic(AfterMosaic.readyToDevelop(step, workers));
      done = step.findings().lens().map(LensEstimate::lateral);
    }
    return new Studied(
        aligned, study(Transparency.filled(Development.of(aligned, workers)), done, workers));
  }

  /** What correcting a photo would report. */
  public Findings inspect(Photo photo, Workers workers) {
    return study(photo, workers).study().findings(amounts);
  }

  private LateralColour shifts(Supplier<LateralColour> measured) {
    return stages.align()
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
    LateralColour lateral =
        aligned.orElseGet(() -> shifts(() -> Lens.measureShifts(picture, workers)));
    LateralColour remaining = aligned.isPresent() ? LateralColour.NONE : lateral;
    Lens own = Lens.measureBlur(picture, lateral, remaining, workers);
    PsfField blur = known.orElse(own.estimate()).blur();
    Lens lens =
        new Lens(new LensEstimate(picture.width(), picture.height(), lateral, blur), own.clues());
    Overview overview = new Overview(picture, workers);
    Detail detail = Detail.of(overview);
    boolean coloured = picture.channels() == 3 && amounts.defringe() > 0;
    Optional<FringeSearch> search =
        stages
            .networks()
            .defringer()
            .filter(net -> coloured)
            .map(net -> new FringeSearch(overview, detail, remaining, net, workers));
    boolean needsGlow =
        stages.networks().firstRecipe() || (coloured && stages.fringe() == Fringe.CHANG);
    double glow = needsGlow ? Glow.measure(picture, workers) : 0;
    Supplier<NetInputs> inputs =
        () ->
            stages.inputs(
                new CleanTiles(picture, remaining, new Defringer(FringeMap.NONE, 0)), lens, glow);
    Measurements seen =
        new Measurements(
            lens,
            remaining,
            aligned.isPresent() ? 0 : DrawnEdges.share(picture),
            search.map(ready -> ready.find(picture.region(), 0, workers)).orElse(FringeMap.NONE),
            glow,
            stages
                .networks()
                .restorer()
                .map(net -> NetworkTrial.change(picture, detail, inputs, net, workers)));
    return new Study(stages, exposure, picture, detail, search, seen);
  }
}
