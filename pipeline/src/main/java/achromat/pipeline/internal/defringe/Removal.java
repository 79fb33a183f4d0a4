package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.FringeMap.CELL;
import static achromat.pipeline.internal.defringe.Proposal.SQUARE;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.pipeline.internal.blocks.BlockMap;
import achromat.pipeline.internal.defringe.FringeMap.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the network's {@link Proposal} into what is done. Changes that no one could see are
 * dropped, so what has no fringe stays exactly as it is. Violet is never taken below the scene's
 * {@link OwnViolet}. For an eager user, where the network takes some violet, the rest goes too.
 */
final class Removal {
  /** With the squares' own size, this looks about five pixels of the photograph around. */
  private static final GaussianBlur AROUND = new GaussianBlur(0.5);

  /** The root mean square change of encoded colour around a pixel. */
  private static final Ramp VISIBLE = new Ramp(1.0 / 255, 2.5 / 255);

  /** The share of a place's violet that the network takes. */
  private static final Ramp TOUCHED = new Ramp(0.02, 0.1);

  /** Violet too faint for a share of it to mean anything. */
  private static final float FAINT = 0.004f;

  /** Keeps a share of no violet at all from being 0 over 0. */
  private static final float TINY = 1e-9f;

  private final Pixels half;
  private final BlockMap suspicion;
  private final BlockMap visible;
  private final @Nullable BlockMap finish;
  private final BlockMap ownViolet;

  /** The share of the scene's own violet that is kept in any case. */
  private final float respect;

  /**
   * Overwrites the proposal's planes. With an {@code eagerness} of 1, any violet goes that the
   * network touches at all.
   */
  Removal(Pixels half, Proposal proposal, BlockMap suspicion, double eagerness) {
    this.half = half;
    this.suspicion = suspicion;
    proposal.blur(AROUND);
    Plane change = proposal.change();
    KernelProvider.best().squareRoots(change.data(), change.size());
    visible = new BlockMap(Planes.ramp(change, VISIBLE), SQUARE);
    Plane violet = proposal.violet();
    Plane left = proposal.left();
    Plane taken = change.mix(1, violet, -1, left);
    Planes.rampOfRatio(taken, violet, FAINT, Ramp.UNIT);
    ownViolet = OwnViolet.measure(left, taken, violet);
    finish =
        eagerness == 0
            ? null
            : new BlockMap(Planes.scale(Planes.ramp(taken, TOUCHED), (float) eagerness), SQUARE);
    respect = (float) (1 - eagerness);
  }

  /** Changes cells in place, and counts their fringed pixels. */
  void apply(List<Cell> cells, Workers workers) {
    List<List<Cell>> strips = new ArrayList<>();
    for (int start = 0, end = 1; end <= cells.size(); end++) {
      Cell last = cells.get(end - 1);
      if (end == cells.size()
          || cells.get(end).row != last.row
          || cells.get(end).column != last.column + 1) {
        strips.add(cells.subList(start, end));
        start = end;
      }
    }
    workers.forEachWith(strips, Editor::new);
  }

  /** Takes cells that lie side by side. It serves one thread. */
  private final class Editor implements Consumer<List<Cell>> {
    private final Rgb picture = new Rgb(Transfer.SRGB);
    private final List<Plane> map = Planes.empty(FringeMap.PLANES);
    private final Colours colours = new Colours();
    private final FringeCount count = new FringeCount(half);
    private final Plane kept = new Plane();
    private final Plane share = new Plane();
    private final Plane factor = new Plane();
    private final Plane scratch = new Plane();

    @Override
    public void accept(List<Cell> cells) {
      Region strip =
          new Region(
              cells.get(0).column * CELL, cells.get(0).row * CELL, cells.size() * CELL, CELL);
      map.forEach(plane -> plane.cover(strip));
      cells.forEach(cell -> cell.load(map));
      colours.measure(half.read(picture.cover(strip)), map);
      Planes.scale(ownViolet.read(kept.cover(strip), scratch), respect);
      suspicion.read(share.cover(strip), scratch);
      Planes.product(share, visible.read(factor.cover(strip), scratch), share);
      spareOwnViolet();
      if (finish != null) {
        takeTheRest(finish.read(factor, scratch).data());
      }
      map.forEach(plane -> Planes.product(plane, share, plane));
      Planes.product(colours.redChange, share, colours.redChange);
      Planes.product(colours.blueChange, share, colours.blueChange);
      for (Cell cell : cells) {
        cell.store(map);
        count.settle(cell, colours);
      }
    }

    /** Lowers the {@link #share} by the part of the violet taken that lies below what is kept. */
    private void spareOwnViolet() {
      Planes.clamp(factor.copyFrom(kept), colours.left, colours.violet)
          .mix(1, factor, -1, colours.left);
      Plane taken =
          Planes.ramp(
              scratch.cover(share.region()).mix(1, colours.violet, -1, colours.left), Ramp.UNIT);
      Planes.product(Planes.rampOfRatio(factor, taken, TINY, Ramp.UNIT), share, factor);
      share.mix(1, share, -1, factor);
    }

    /** Violet goes towards grey, and pink towards the red that is left of it. */
    private void takeTheRest(float[] finished) {
      for (int i = 0; i < share.size(); i++) {
        float left = colours.left.data()[i];
        if (left > kept.data()[i]) {
          float rest = finished[i] * (left - kept.data()[i]) / left;
          float blue = colours.blue.data()[i] + colours.blueChange.data()[i];
          float red = Math.min(colours.red.data()[i] + colours.redChange.data()[i], blue);
          colours.redChange.data()[i] -= rest * red;
          colours.blueChange.data()[i] -= rest * blue;
          map.get(1).data()[i] -= rest * red;
          map.get(2).data()[i] -= rest * blue;
        }
      }
    }
  }
}
