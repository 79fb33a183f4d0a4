package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.FringeMap.CELL;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.internal.defringe.FringeMap.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Runs the {@code defringe} network over a picture's suspect tiles. An instance serves one thread.
 */
public final class FringeFinder implements Function<Region, List<Cell>> {
  /** The change of encoded colour at which a pixel counts as plainly fringed. */
  private static final Ramp PLAIN = new Ramp(4.0 / 255, 14.0 / 255);

  /** The same for a glaring fringe. */
  private static final Ramp GLARING = new Ramp(25.0 / 255, 50.0 / 255);

  /** An edge's steepest step as a share of its height, from out of focus to sharp. */
  private static final Ramp SHARP = new Ramp(0.3, 0.45);

  private final Pixels half;
  private final Inference network;
  private final DefringePlanes planes;
  private final Suspects suspects = new Suspects();
  private final Rgb picture = new Rgb(Transfer.SRGB);
  private final Removal removal;

  FringeFinder(Pixels half, Inference network, FrameEvidence evidence, double eagerness) {
    this.half = half;
    this.network = network;
    planes = new DefringePlanes(evidence, eagerness);
    removal = new Removal(eagerness);
  }

  @Override
  public List<Cell> apply(Region tile) {
    Graph graph = network.graph();
    Region wide = tile.grow(Tiles.roundUp(Math.max(Removal.HALO, Suspects.HALO), graph.unit()));
    half.read(picture.cover(wide.grow(graph.halo())));
    List<Cell> cells = new ArrayList<>();
    BlockMap suspicion = suspects.judge(picture, tile);
    if (suspicion.isZero()) {
      return cells;
    }
    removal.planes.forEach(plane -> plane.cover(wide));
    network.run(wide, planes.inputs(picture), removal.planes);
    removal.decide(picture, tile, suspicion);
    for (int y = tile.y(); y < Math.min(tile.bottom(), half.height()); y += CELL) {
      for (int x = tile.x(); x < Math.min(tile.right(), half.width()); x += CELL) {
        Region square = new Region(x, y, CELL, CELL);
        Cell cell = new Cell(x / CELL, y / CELL);
        if (fill(cell, square)) {
          cells.add(cell);
        }
      }
    }
    return cells;
  }

  /** Says whether anything in the cell changes. */
  private boolean fill(Cell cell, Region square) {
    boolean any = false;
    double violet = 0;
    double other = 0;
    float[] gate = removal.planes.get(0).data();
    for (int y = square.y(), to = 0; y < square.bottom(); y++) {
      for (int i = removal.redChange.index(square.x(), y), end = i + CELL; i < end; i++, to++) {
        if (gate[i] == 0) {
          continue;
        }
        any = true;
        for (int p = 0; p < FringeMap.PLANES; p++) {
          float value = removal.planes.get(p).data()[i];
          value = value < -2 ? -2 : value > 2 ? 2 : value;
          cell.samples[p * CELL * CELL + to] = (short) (value * FringeMap.UNIT);
        }
        if (y >= half.height() || square.x() + to % CELL >= half.width()) {
          continue;
        }
        float red = removal.redChange.data()[i];
        float blue = removal.blueChange.data()[i];
        // Each of these pixels is four of the picture's.
        double size = Math.sqrt((red * red + blue * blue) / 2);
        double plain = 4 * PLAIN.at(size);
        cell.glaring += 4 * GLARING.at(size);
        boolean bluish = blue < 0 && red < -blue / 2;
        violet += bluish ? plain : 0;
        other += bluish ? 0 : plain;
      }
    }
    if (violet + other > 0) {
      double sharp = sharpness(square.grow(CELL / 2));
      cell.glow = sharp * violet;
      cell.bokeh = (1 - sharp) * (violet + other);
    }
    return any;
  }

  /** Glow lies beside sharp or blown edges, and bokeh colour on soft ones. */
  private double sharpness(Region area) {
    float[] green = picture.green().data();
    int row = picture.green().width();
    float most = 0;
    float least = 1;
    float step = 0;
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int i = picture.green().index(area.x(), y), end = i + area.width(); i < end; i++) {
        most = green[i] > most ? green[i] : most;
        least = green[i] < least ? green[i] : least;
        float here = Math.abs(green[i + 1] - green[i]) + Math.abs(green[i + row] - green[i]);
        step = here > step ? here : step;
      }
    }
    return Math.max(Fade.in(most, 0.95, 1), SHARP.at(step / (most - least + 0.01)));
  }
}
