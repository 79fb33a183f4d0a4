package achromat.cli.internal.app;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Tiles;
import achromat.formats.internal.photo.Turning;

/** A quick map of how much colour lies on the edges in each block of a whole, upright frame. */
final class EdgeColour {
  /** How far apart the pixels are that are compared, which is a fringe's usual width. */
  private static final int STEP = 3;

  /** About a block's side, in the frame's pixels. */
  private static final int BLOCK = 32;

  private final Region frame;
  private final Pixels blocks;

  /** {@code whole} shows the frame as it is stored, at its own size or a smaller one. */
  EdgeColour(Region frame, Pixels whole, int orientation) {
    this.frame = frame;
    double scale =
        (double) Math.max(whole.width(), whole.height()) / Math.max(frame.width(), frame.height());
    int step = (int) Math.max(1, Math.round(STEP * scale));
    int side = (int) Math.max(1, Math.round(BLOCK * scale));
    int columns = Tiles.ceilDiv(whole.width(), side);
    int rows = Tiles.ceilDiv(whole.height(), side);
    float[] sums = new float[columns * rows];
    Rgb line = new Rgb(Transfer.SRGB);
    // Three rows of a lattice of pixels, of which the oldest is replaced at each step down.
    Rgb lattice = new Rgb(Region.of(Tiles.ceilDiv(whole.width(), step), 3), Transfer.SRGB);
    int width = lattice.region().width();
    for (int row = 0; row * step < whole.height(); row++) {
      whole.read(line.cover(new Region(0, row * step, whole.width(), 1)));
      for (int c = 0; c < 3; c++) {
        float[] from = line.plane(c).data();
        float[] to = lattice.plane(c).data();
        System.arraycopy(to, width, to, 0, 2 * width);
        for (int x = 0; x < width; x++) {
          to[2 * width + x] = from[x * step];
        }
      }
      if (row >= 2) {
        int first = scaled((row - 1) * step, rows, whole.height()) * columns;
        for (int x = 1; x < width - 1; x++) {
          sums[first + scaled(x * step, columns, whole.width())] += at(lattice, x, 1, 1);
        }
      }
    }
    blocks = Turning.upright(Pixels.wrap(columns, rows, 1, sums, Transfer.LINEAR), orientation);
  }

  /** The middle pixel of the most colourful block that reaches into {@code area}. */
  Region peak(Region area) {
    int columns = blocks.width();
    int rows = blocks.height();
    int left = scaled(area.x(), columns, frame.width());
    int right = scaled(area.right() - 1, columns, frame.width());
    int top = scaled(area.y(), rows, frame.height());
    int bottom = scaled(area.bottom() - 1, rows, frame.height());
    float[] sums = blocks.floats();
    int best = top * columns + left;
    for (int y = top; y <= bottom; y++) {
      for (int x = left; x <= right; x++) {
        best = sums[y * columns + x] > sums[best] ? y * columns + x : best;
      }
    }
    return new Region(
        scaled(2 * (best % columns) + 1, frame.width(), 2 * columns),
        scaled(2 * (best / columns) + 1, frame.height(), 2 * rows),
        1,
        1);
  }

  /** The same measure for one part at full size, from more of its pixels. */
  static double of(Rgb part) {
    double sum = 0;
    for (int y = STEP; y < part.region().height() - STEP; y += 2) {
      for (int x = STEP; x < part.region().width() - STEP; x += 2) {
        sum += at(part, x, y, STEP);
      }
    }
    return sum;
  }

  private static float at(Rgb part, int x, int y, int step) {
    float green = bend(part.green(), x, y, step);
    float colour =
        Math.abs(bend(part.red(), x, y, step) - green)
            + Math.abs(bend(part.blue(), x, y, step) - green);
    return colour * (colour + 0.3f * Math.abs(green));
  }

  private static float bend(Plane plane, int x, int y, int step) {
    return plane.get(x - step, y)
        + plane.get(x + step, y)
        + plane.get(x, y - step)
        + plane.get(x, y + step)
        - 4 * plane.get(x, y);
  }

  private static int scaled(int value, int times, int over) {
    return (int) ((long) value * times / over);
  }
}
