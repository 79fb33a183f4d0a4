package achromat.pipeline.internal.defringe;

import achromat.align.LateralColour;
import achromat.align.internal.Aligner;
import achromat.align.internal.Shifts;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Halves;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.internal.Tiling;
import achromat.pipeline.internal.blocks.BlockMap;
import achromat.pipeline.internal.blocks.Cover;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Extremes;
import achromat.pipeline.internal.blocks.Overview;
import achromat.pipeline.internal.blocks.SparsePainting;
import java.util.ArrayList;
import java.util.List;

/**
 * A picture made ready for the {@code defringe} network: aligned at half size, with its evidence.
 */
public final class FringeSearch {
  /** A tile's side, in pixels of the half-size picture. */
  private static final int TILE = 384;

  /** About what a tile costs past its edges, in the same pixels. */
  private static final int HALO = 20;

  /** Alignment reads no further than this past a tile, in the same pixels. */
  private static final int ALIGNMENT_REACH = 96;

  private final Pixels half;
  private final Inference network;
  private final FrameEvidence evidence;
  private final BlockMap suspicion;
  private final Cover suspects;

  /**
   * Takes the overview's half-size picture over, and aligns it where it is.
   *
   * @param remaining the shifts that the picture still has
   */
  public FringeSearch(
      Overview overview,
      Detail detail,
      LateralColour remaining,
      Inference network,
      Workers workers) {
    Cover detailed = detail.cover(2, HALO / 2);
    half = overview.half();
    align(Shifts.scaled(remaining, 0.5), detailed, workers);
    this.network = network;
    evidence = FrameEvidence.of(half, detailed::wants, workers);
    Plane suspect = Suspects.of(overview);
    suspicion = new BlockMap(suspect, Extremes.BLOCK);
    suspects = new Cover(Extremes.spread(suspect, 1, true), Extremes.BLOCK, HALO);
  }

  private void align(LateralColour shifts, Cover detailed, Workers workers) {
    if (!shifts.found()) {
      return;
    }
    new SparsePainting(
            half,
            detailed,
            new Tiling(TILE, Extremes.BLOCK),
            () -> {
              Aligner aligner = new Aligner(half, shifts);
              Rgb planes = new Rgb(Transfer.SRGB);
              return tile -> aligner.read(planes.cover(tile));
            })
        .paintInPlace(ALIGNMENT_REACH, workers);
  }

  /**
   * The fringes in an area of the full-size picture.
   *
   * @param eagerness from 0, which weighs a fringe left and a colour lost alike, to 1
   */
  public FringeMap find(Region area, double eagerness, Workers workers) {
    return find(area, eagerness, workers, TILE);
  }

  FringeMap find(Region area, double eagerness, Workers workers, int side) {
    if (Math.min(half.width(), half.height()) < FringeMap.CELL) {
      // Nothing in so thin a strip tells a fringe from a thing.
      return FringeMap.NONE;
    }
    int unit = Math.max(FringeMap.CELL, network.graph().unit());
    Region searched = Tiles.alignedAround(Halves.of(area).intersect(half.region()), unit);
    Proposal proposal = Proposal.over(searched);
    List<FringeMap.Cell> cells = new ArrayList<>();
    workers
        .map(
            suspects.within(
                Tiles.covering(searched, side, unit).stream().map(searched::intersect).toList(),
                unit),
            () ->
                new FringeFinder(
                    half, network, new DefringePlanes(evidence, eagerness), suspects, proposal))
        .forEach(cells::addAll);
    if (!cells.isEmpty()) {
      new Removal(half, proposal, suspicion, eagerness).apply(cells, workers);
    }
    return new FringeMap(half.region(), cells);
  }
}
