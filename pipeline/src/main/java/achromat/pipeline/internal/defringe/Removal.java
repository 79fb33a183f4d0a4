package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.FringeMap.CELL;
import static achromat.pipeline.internal.defringe.Proposal.SQUARE;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.pipeline.internal.defringe.FringeMap.Cell;
import java.util.function.Consumer;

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

  private static final int AREA = CELL * CELL;

  private final Pixels half;
  private final BlockMap suspicion;
  private final BlockMap visible;
  private final BlockMap finish;
  private final BlockMap ownViolet;

  /** The share of the scene's own violet that is kept in any case. */
  private final float respect;

  /** With an {@code eagerness} of 1, any violet goes that the network touches at all. */
  Removal(Pixels half, Proposal proposal, BlockMap suspicion, double eagerness) {
    this.half = half;
    this.suspicion = suspicion;
    Plane change = AROUND.apply(proposal.change());
    KernelProvider.best().squareRoots(change.data(), change.size());
    visible = new BlockMap(Planes.ramp(change, VISIBLE), SQUARE);
    Plane violet = AROUND.apply(proposal.violet());
    Plane left = AROUND.apply(proposal.left());
    Plane taken = new Plane(left.region()).mix(1, violet, -1, left);
    KernelProvider.best().rampOfRatio(taken.data(), violet.data(), FAINT, 0, taken.size());
    ownViolet = OwnViolet.measure(left, taken);
    finish = new BlockMap(Planes.scale(Planes.ramp(taken, TOUCHED), (float) eagerness), SQUARE);
    respect = (float) (1 - eagerness);
  }

  /** Changes cells in place, and counts their fringed pixels. It serves one thread. */
  Consumer<Cell> editor() {
    return new Editor();
  }

  private final class Editor implements Consumer<Cell> {
    private final Rgb picture = new Rgb(Transfer.SRGB);
    private final FringeCount count = new FringeCount(half);
    private final float[] suspect = new float[CELL];
    private final float[] seen = new float[CELL];
    private final float[] finished = new float[CELL];
    private final float[] own = new float[CELL];

    @Override
    public void accept(Cell cell) {
      Region square = cell.square();
      half.read(picture.cover(square));
      for (int y = 0; y < CELL; y++) {
        suspicion.read(square.x(), square.y() + y, suspect);
        visible.read(square.x(), square.y() + y, seen);
        finish.read(square.x(), square.y() + y, finished);
        ownViolet.read(square.x(), square.y() + y, own);
        editRow(
            cell.samples, y * CELL, square.y() + y < half.height() ? half.width() - square.x() : 0);
      }
      count.settle(cell);
    }

    /** Only the first {@code inside} pixels lie in the picture. */
    private void editRow(short[] samples, int start, int inside) {
      for (int x = 0, i = start; x < CELL; x++, i++) {
        float red = picture.red().data()[i] - picture.green().data()[i];
        float blue = picture.blue().data()[i] - picture.green().data()[i];
        float gate = samples[i] / FringeMap.UNIT;
        float redChange = samples[i + AREA] / FringeMap.UNIT - gate * red;
        float blueChange = samples[i + 2 * AREA] / FringeMap.UNIT - gate * blue;
        float before = OwnViolet.of(red, blue);
        float after = OwnViolet.of(red + redChange, blue + blueChange);
        float kept = respect * own[x];
        float share = suspect[x] * seen[x];
        if (after < kept && after < before) {
          share *= before > kept ? (before - kept) / (before - after) : 0;
        } else if (after > kept && finished[x] > 0) {
          // Violet goes towards grey, and pink towards the red that is left of it.
          float rest = finished[x] * (after - kept) / after;
          redChange -= rest * Math.min(red + redChange, blue + blueChange);
          blueChange -= rest * (blue + blueChange);
        }
        samples[i] = FringeMap.stored(share * gate);
        samples[i + AREA] = FringeMap.stored(share * (redChange + gate * red));
        samples[i + 2 * AREA] = FringeMap.stored(share * (blueChange + gate * blue));
        samples[i + 3 * AREA] = (short) (share * samples[i + 3 * AREA]);
        if (x < inside) {
          count.add(share * redChange, share * blueChange);
        }
      }
    }
  }
}
