package achromat.formats.internal.raw;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Border;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A DNG's GainMap opcode: a coarse grid of factors that even out the lens's shading. Phones leave
 * their corners two stops dark, and off in colour, without it.
 */
public final class GainMap {
  private static final int HEADER = 76;

  private final ByteBuffer data;
  private final boolean beforeDemosaicing;
  private final int rows;
  private final int columns;
  private final int planes;

  GainMap(ByteBuffer data, boolean beforeDemosaicing) {
    this.data = data;
    this.beforeDemosaicing = beforeDemosaicing;
    rows = data.getInt(32);
    columns = data.getInt(36);
    planes = data.getInt(72);
  }

  /** Whether an opcode is a gain map, and a whole one. */
  public static boolean isOne(Opcode opcode) {
    ByteBuffer data = opcode.content();
    return opcode.kind() == Opcode.GAIN_MAP
        && data.capacity() > HEADER
        && IntStream.of(24, 28, 32, 36, 72).allMatch(at -> data.getInt(at) > 0)
        && 4.0 * data.getInt(32) * data.getInt(36) * data.getInt(72) == data.capacity() - HEADER;
  }

  /** Changes part of a mosaic in place. The plane may reach past the frame, which is mirrored. */
  public void apply(Plane sites, Region frame, Bayer pattern) {
    apply(sites, frame, (x, y) -> beforeDemosaicing ? 0 : pattern.channel(x, y));
  }

  /** Changes part of one channel in place. */
  public void apply(Plane plane, Region frame, int channel) {
    apply(plane, frame, (x, y) -> channel);
  }

  private void apply(Plane plane, Region frame, IntBinaryOperator channels) {
    Region region = plane.region();
    double[] across = new double[region.width()];
    Arrays.setAll(across, i -> position(region.x() + i, frame.width(), 1, columns));
    for (int y = region.y(); y < region.bottom(); y++) {
      double down = position(y, frame.height(), 0, rows);
      for (int i = 0; down >= 0 && i < across.length; i++) {
        int channel = across[i] < 0 ? -1 : channels.applyAsInt(region.x() + i, y) - data.getInt(16);
        if (channel >= 0 && channel < data.getInt(20)) {
          int at = plane.index(region.x() + i, y);
          float value = plane.data()[at] * gain(across[i], down, Math.min(channel, planes - 1));
          plane.data()[at] = value < 1 ? value : 1;
        }
      }
    }
  }

  /**
   * Where a row (axis 0) or a column (axis 1) lies in the grid; -1 if the map is not for it. An
   * empty area stands for the whole frame.
   */
  private double position(int pixel, int size, int axis, int points) {
    int inside = Border.mirror(pixel, size);
    int start = data.getInt(4 * axis);
    int end = data.getInt(8 + 4 * axis);
    if (inside < start
        || (end > start && inside >= end)
        || (inside - start) % data.getInt(24 + 4 * axis) != 0) {
      return -1;
    }
    double position =
        ((inside + 0.5) / size - data.getDouble(56 + 8 * axis)) / data.getDouble(40 + 8 * axis);
    return position > 0 ? Math.min(position, points - 1) : 0;
  }

  private float gain(double across, double down, int plane) {
    int column = (int) across;
    int row = (int) down;
    float right = (float) (across - column);
    float upper = (1 - right) * at(column, row, plane) + right * at(column + 1, row, plane);
    float lower = (1 - right) * at(column, row + 1, plane) + right * at(column + 1, row + 1, plane);
    return upper + (float) (down - row) * (lower - upper);
  }

  private float at(int column, int row, int plane) {
    int point = Math.min(row, rows - 1) * columns + Math.min(column, columns - 1);
    return data.getFloat(HEADER + 4 * (point * planes + plane));
  }
}
