package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.FringeMap.CELL;
import static achromat.pipeline.internal.defringe.Proposal.SQUARE;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Halves;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.internal.blocks.Cover;
import achromat.pipeline.internal.defringe.FringeMap.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Runs the {@code defringe} network on a part of the picture, notes its {@link Proposal}, and gives
 * the cells that it would change. An instance serves one thread.
 */
final class FringeFinder implements Function<Region, List<Cell>> {
  /** A cell's mean square change of encoded colour is nowhere above this if nobody could see it. */
  private static final float UNSEEN = 0.6f / (255 * 255);

  private final Pixels half;
  private final Inference network;
  private final DefringePlanes planes;
  private final Cover suspects;
  private final Proposal proposal;
  private final Rgb picture = new Rgb(Transfer.SRGB);
  private final List<Plane> outputs = Planes.empty(FringeMap.PLANES);
  private final List<Plane> map = Planes.empty(FringeMap.PLANES);
  private final Colours colours = new Colours();
  private final Plane scratch = new Plane();
  private final Plane halved = new Plane();
  private final Plane quartered = new Plane();

  FringeFinder(
      Pixels half, Inference network, DefringePlanes planes, Cover suspects, Proposal proposal) {
    this.half = half;
    this.network = network;
    this.planes = planes;
    this.suspects = suspects;
    this.proposal = proposal;
  }

  @Override
  public List<Cell> apply(Region part) {
    List<Cell> cells = new ArrayList<>();
    half.read(picture.cover(part.grow(network.graph().reach())));
    outputs.forEach(plane -> plane.cover(part));
    network.run(part, planes.inputs(picture), outputs);
    for (int y = part.y(); y < part.bottom(); y += CELL) {
      for (int start = part.x(), end = start; start < part.right(); start = end += CELL) {
        while (end < part.right() && suspects.wants(new Region(end, y, CELL, CELL))) {
          end += CELL;
        }
        if (end > start) {
          read(new Region(start, y, end - start, CELL), cells);
        }
      }
    }
    return cells;
  }

  /** Notes what the network says of a strip of cells, and keeps those that would change. */
  private void read(Region strip, List<Cell> cells) {
    Plane gate = DefringePlanes.gate(map.get(0).cover(strip).copyFrom(outputs.get(0)), scratch);
    for (int p = 1; p < FringeMap.PLANES; p++) {
      Planes.scale(
          Planes.product(gate, outputs.get(p), map.get(p).cover(strip)),
          1 / DefringePlanes.COLOUR_SCALE);
    }
    colours.measure(picture, map);
    note(colours.violet, proposal.violet());
    note(colours.left, proposal.left());
    note(colours.squaredChange(scratch), proposal.change());
    for (int x = strip.x(); x < strip.right(); x += CELL) {
      if (shows(x / SQUARE)) {
        Cell cell = new Cell(x / CELL, strip.y() / CELL);
        cell.store(map);
        cells.add(cell);
      }
    }
  }

  /** Puts the means of a strip's squares in {@link #quartered}, and in their place. */
  private void note(Plane strip, Plane squares) {
    Halves.shrink(strip, halved.cover(Halves.of(strip.region())));
    Tiles.paste(Halves.shrink(halved, quartered.cover(Halves.of(halved.region()))), squares);
  }

  /** Whether the change last noted could be seen in the cell that starts at this square. */
  private boolean shows(int left) {
    int side = CELL / SQUARE;
    for (int k = 0; k < side * side; k++) {
      if (quartered.get(left + k % side, quartered.region().y() + k / side) > UNSEEN) {
        return true;
      }
    }
    return false;
  }
}
