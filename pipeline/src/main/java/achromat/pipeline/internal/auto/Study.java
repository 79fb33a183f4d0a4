package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.Shifts;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.deblur.PsfField;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.Findings;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.InPlace;
import achromat.pipeline.internal.Tiling;
import achromat.pipeline.internal.Unchanged;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Overview;
import achromat.pipeline.internal.blocks.SparsePainting;
import achromat.pipeline.internal.defringe.Defringer;
import achromat.pipeline.internal.defringe.FringeMap;
import achromat.pipeline.internal.defringe.FringeSearch;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A picture that {@code auto} has measured and decided on. Neither step depends on a user's {@link
 * Amounts}, so the correction can be applied again with others, and on any part of the picture.
 */
public final class Study {
  /** Large enough that the network's halo adds little, small enough for its planes to be cached. */
  static final int TILE = 512;

  /** No stage reads further than this past a tile, in pixels. */
  private static final int REACH = 160;

  /** About what a tile costs past its edges, in pixels. */
  private static final int HALO = 28;

  private final Stages stages;
  private final Exposure exposure;
  private final Pixels picture;
  private final Detail detail;
  private final Optional<FringeSearch> search;
  private final Measurements seen;
  private final Decision decision;

  Study(
      Stages stages,
      Exposure exposure,
      Pixels picture,
      Detail detail,
      Optional<FringeSearch> search,
      Measurements seen) {
    this.stages = stages;
    this.exposure = exposure;
    this.picture = picture;
    this.detail = detail;
    this.search = search;
    this.seen = seen;
    decision = Decision.of(seen, Thresholds.AUTO);
  }

  public Findings findings(Amounts amounts) {
    return Story.of(seen, decision, amounts);
  }

  /** Applies the correction, in tiles of at most this side. */
  Findings apply(Pixels target, Amounts amounts, Workers workers, int side) {
    painting(picture.region(), amounts, workers, side)
        .ifPresentOrElse(
            painting -> painting.paint(target, workers),
            () -> new Unchanged().correct(exposure.source(), target, workers));
    return findings(amounts);
  }

  /** The same over the picture itself, after which this study is of no more use. */
  InPlace.Done applyInPlace(Amounts amounts, Workers workers, int side) {
    boolean changed =
        painting(picture.region(), amounts, workers, side)
            // A tile at the bottom reads the picture's mirror image too, and so further up.
            .map(painting -> painting.paintInPlace(REACH + 2 * Overview.BLOCK, workers))
            .orElse(false);
    return new InPlace.Done(findings(amounts), changed);
  }

  /** A part of the result. Other tiles round differently, so a sample may be one level off. */
  public Rgb part(Region area, Amounts amounts, Workers workers) {
    return painting(area.grow(REACH), amounts, workers, TILE)
        .map(painting -> painting.paint(area, workers))
        .orElseGet(() -> exposure.source().read(area, exposure.source().transfer()));
  }

  /** Empty if there is nothing to do. */
  private Optional<SparsePainting> painting(
      Region area, Amounts amounts, Workers workers, int side) {
    Decision decided = decision.eager(amounts.eagerness());
    double defringing = decided.defringing() * Math.min(1, amounts.defringe());
    FringeMap fringes =
        amounts.eagerness() > 0 && defringing > 0
            ? search
                .map(ready -> ready.find(area, amounts.eagerness(), workers))
                .orElse(FringeMap.NONE)
            : seen.fringes();
    Detail changed = defringing > 0 ? detail.including(fringes.squares()) : detail;
    LateralColour shifts = Shifts.doubted(seen.remaining(), decided.photographic());
    Supplier<CleanTiles> tiles =
        () -> new CleanTiles(picture, shifts, new Defringer(fringes, defringing));
    Optional<Inference> network =
        stages.networks().restorer().filter(net -> decided.restoring() > 0);
    float restoring = (float) decided.restoring();
    float sharpen = (float) amounts.sharpen();
    if (network.isPresent()) {
      double glow = (1 - defringing) * seen.glow();
      Optional<Inference> light = stages.networks().light();
      int unit = Math.max(network.get().graph().unit(), light.orElse(network.get()).graph().unit());
      Tiling tiling = new Tiling(side, Math.max(Overview.BLOCK, unit));
      Inference restorer =
          light.isPresent() ? new NetworkPair(network.get(), light.get(), need()) : network.get();
      return Optional.of(
          whereNeeded(
              changed,
              tiling,
              tiles,
              clean ->
                  new NetPainter(
                      stages.inputs(clean, seen.lens(), glow), restorer, restoring, sharpen)));
    }
    float sharpening = stages.polyblur() ? sharpen * restoring : 0;
    if (sharpening == 0 && defringing == 0 && !shifts.found()) {
      return Optional.empty();
    }
    float filtering =
        stages.fringe() == Fringe.CHANG ? (float) (amounts.defringe() * decided.defringing()) : 0;
    PsfField blur = seen.lens().estimate().blur();
    return Optional.of(
        whereNeeded(
            changed,
            new Tiling(side / 2, Overview.BLOCK),
            tiles,
            clean ->
                new FilterPainter(
                    clean, new Sharpener(blur, picture.region(), sharpening), filtering)));
  }

  private Need need() {
    return Need.of(detail, decision.restoring() * seen.networkChange().orElseThrow().ofAll());
  }

  private SparsePainting whereNeeded(
      Detail changed,
      Tiling tiling,
      Supplier<CleanTiles> tiles,
      Function<CleanTiles, Function<Region, Rgb>> painters) {
    return new SparsePainting(
        exposure.source(),
        changed.cover(1, HALO),
        tiling,
        () -> {
          CleanTiles clean = tiles.get();
          Function<Region, Rgb> painter = painters.apply(clean);
          Rgb scratch = new Rgb(Transfer.SRGB);
          return tile -> {
            Rgb corrected = clean.keepDrawnEdges(painter.apply(tile), tile);
            return exposure.lowered(changed.fade(corrected, tile, picture, scratch));
          };
        });
  }
}
