package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.FringeMap.CELL;
import static achromat.pipeline.internal.defringe.Proposal.SQUARE;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Planes;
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
  private final short[] samples = new short[FringeMap.PLANES * CELL * CELL];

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
    half.read(picture.cover(part.grow(network.graph().halo())));
    outputs.forEach(plane -> plane.cover(part));
    network.run(part, planes.inputs(picture), outputs);
    for (int y = part.y(); y < part.bottom(); y += CELL) {
      for (int x = part.x(); x < part.right(); x += CELL) {
        if (suspects.wants(new Region(x, y, CELL, CELL)) && readCell(x, y) > UNSEEN) {
          cells.add(new Cell(x / CELL, y / CELL, samples.clone()));
        }
      }
    }
    return cells;
  }

  /** Fills {@link #samples}, and gives the largest of the squares' changes. */
  private float readCell(int left, int top) {
    float most = 0;
    for (int k = 0; k < CELL * CELL / (SQUARE * SQUARE); k++) {
      float change =
          readSquare(left + k % (CELL / SQUARE) * SQUARE, top + k / (CELL / SQUARE) * SQUARE);
      most = change > most ? change : most;
    }
    return most;
  }

  private float readSquare(int left, int top) {
    float[] logits = outputs.get(0).data();
    float[] reds = outputs.get(1).data();
    float[] blues = outputs.get(2).data();
    float[] greens = outputs.get(3).data();
    float[] r = picture.red().data();
    float[] g = picture.green().data();
    float[] b = picture.blue().data();
    int said = outputs.get(0).index(left, top);
    int seen = picture.green().index(left, top);
    int saidRow = outputs.get(0).width();
    int seenRow = picture.green().width();
    int corner = top % CELL * CELL + left % CELL;
    float change = 0;
    float before = 0;
    float after = 0;
    for (int k = 0; k < SQUARE * SQUARE; k++) {
      int i = said + (k >> 2) * saidRow + (k & 3);
      int at = seen + (k >> 2) * seenRow + (k & 3);
      int to = corner + (k >> 2) * CELL + (k & 3);
      float gate = DefringePlanes.gate(logits[i]);
      float scale = gate / DefringePlanes.COLOUR_SCALE;
      float red = r[at] - g[at];
      float blue = b[at] - g[at];
      float redChange = scale * reds[i] - gate * red;
      float blueChange = scale * blues[i] - gate * blue;
      change += redChange * redChange + blueChange * blueChange;
      before += OwnViolet.of(red, blue);
      after += OwnViolet.of(red + redChange, blue + blueChange);
      samples[to] = FringeMap.stored(gate);
      samples[to + CELL * CELL] = FringeMap.stored(scale * reds[i]);
      samples[to + 2 * CELL * CELL] = FringeMap.stored(scale * blues[i]);
      samples[to + 3 * CELL * CELL] = FringeMap.stored(scale * greens[i]);
    }
    int square = proposal.change().index(left / SQUARE, top / SQUARE);
    proposal.change().data()[square] = change / (2 * SQUARE * SQUARE);
    proposal.violet().data()[square] = before / (SQUARE * SQUARE);
    proposal.left().data()[square] = after / (SQUARE * SQUARE);
    return change / (2 * SQUARE * SQUARE);
  }
}
