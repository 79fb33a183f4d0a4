package achromat.pipeline.internal.defringe;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Halves;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Inference;
import java.util.ArrayList;
import java.util.List;

/** A picture made ready for the {@code defringe} network: at half size, with its evidence. */
public final class FringeSearch {
  /** A tile's side, in pixels of the half-size picture. */
  private static final int TILE = 384;

  private final Pixels half;
  private final Inference network;
  private final FrameEvidence evidence;

  /** For a {@link HalfPicture}. */
  public FringeSearch(Pixels half, Inference network, Workers workers) {
    this.half = half;
    this.network = network;
    evidence = FrameEvidence.of(half, workers);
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
    Region searched = Tiles.alignedAround(Halves.of(area), unit).intersect(half.region());
    List<FringeMap.Cell> cells = new ArrayList<>();
    workers
        .map(
            Tiles.covering(searched, side, unit),
            () -> new FringeFinder(half, network, evidence, eagerness))
        .forEach(cells::addAll);
    return new FringeMap(half.region(), cells);
  }
}
