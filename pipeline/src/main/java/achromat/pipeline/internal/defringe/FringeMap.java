package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Halves;
import achromat.core.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The glow and bokeh colour of a whole picture, as what it takes to remove them. It is kept at half
 * size, and only in the cells that have any, so most pictures' maps are small.
 */
public final class FringeMap {
  /** The map of a picture with no fringes. */
  public static final FringeMap NONE = new FringeMap(Region.of(0, 0), List.of());

  /** A cell's side, in pixels of the half-size picture. */
  static final int CELL = 16;

  /** The gate, then the gate times each of the two colours' targets and green's change. */
  static final int PLANES = 4;

  /** What a stored sample is, for a value of 1. */
  static final float UNIT = 8192;

  private static final int MOST = 2 * (int) UNIT;

  /**
   * A square of the map. It holds its {@link #PLANES} one after another, and how many of the
   * picture's pixels plainly show glow and bokeh colour.
   */
  static final class Cell {
    final int column;
    final int row;
    private final short[] samples = new short[PLANES * CELL * CELL];
    double glow;
    double bokeh;
    double glaring;

    Cell(int column, int row) {
      this.column = column;
      this.row = row;
    }

    Region square() {
      return new Region(column * CELL, row * CELL, CELL, CELL);
    }

    /** Takes its part of planes that cover it. */
    void store(List<Plane> planes) {
      for (int p = 0, to = 0; p < PLANES; p++) {
        Plane plane = planes.get(p);
        for (int y = 0; y < CELL; y++, to += CELL) {
          storeRow(plane.data(), plane.index(column * CELL, row * CELL + y), to);
        }
      }
    }

    private void storeRow(float[] values, int from, int to) {
      for (int i = 0; i < CELL; i++) {
        int sample = (int) (UNIT * values[from + i]);
        samples[to + i] = (short) (sample < -MOST ? -MOST : sample > MOST ? MOST : sample);
      }
    }

    /** Puts itself in the part of the planes that it covers. */
    void load(List<Plane> planes) {
      Region area = square().intersect(planes.get(0).region());
      for (int p = 0; p < PLANES; p++) {
        Plane plane = planes.get(p);
        int from = (p * CELL + area.y() - row * CELL) * CELL + area.x() - column * CELL;
        for (int y = area.y(); y < area.bottom(); y++, from += CELL) {
          loadRow(from, plane.data(), plane.index(area.x(), y), area.width());
        }
      }
    }

    private void loadRow(int from, float[] values, int to, int count) {
      for (int i = 0; i < count; i++) {
        values[to + i] = samples[from + i] * (1 / UNIT);
      }
    }
  }

  private final Region grid;
  private final @Nullable Cell[] cells;
  private final double glow;
  private final double bokeh;
  private final double glaring;

  /** For a half-size picture over {@code half}. */
  FringeMap(Region half, List<Cell> found) {
    grid = Region.of(Tiles.ceilDiv(half.width(), CELL), Tiles.ceilDiv(half.height(), CELL));
    cells = new Cell[grid.width() * grid.height()];
    double glowing = 0;
    double coloured = 0;
    for (Cell cell : found) {
      cells[cell.row * grid.width() + cell.column] = cell;
      glowing += cell.glow;
      coloured += cell.bokeh;
    }
    glaring = found.stream().mapToDouble(cell -> cell.glaring).sum();
    glow = glowing;
    bokeh = coloured;
  }

  /** How many pixels plainly show violet or blue glow. */
  public double glow() {
    return glow;
  }

  /** How many pixels plainly show false colour on out-of-focus edges. */
  public double bokeh() {
    return bokeh;
  }

  /** How many pixels of either kind are so far off that one glint's rim of them would be seen. */
  public double glaring() {
    return glaring;
  }

  /**
   * The squares of the photograph that the map may change. Enlarged, it reaches a pixel past them.
   */
  public List<Region> squares() {
    return Arrays.stream(cells)
        .filter(Objects::nonNull)
        .map(cell -> Halves.doubled(cell.square()))
        .toList();
  }

  /** Fills planes over one half-size region, and says whether any of it is not zero. */
  boolean read(List<Plane> planes) {
    Region region = planes.get(0).region();
    boolean any = false;
    for (int row = Math.floorDiv(region.y(), CELL); row * CELL < region.bottom(); row++) {
      for (int column = Math.floorDiv(region.x(), CELL); column * CELL < region.right(); column++) {
        boolean inside = column >= 0 && row >= 0 && column < grid.width() && row < grid.height();
        Cell cell = inside ? cells[row * grid.width() + column] : null;
        if (cell != null) {
          if (!any) {
            planes.forEach(plane -> plane.fill(0));
          }
          any = true;
          cell.load(planes);
        }
      }
    }
    return any;
  }
}
