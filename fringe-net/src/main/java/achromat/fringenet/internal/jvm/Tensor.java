package achromat.fringenet.internal.jvm;

import achromat.core.internal.Kernels;
import java.util.Arrays;

/** A ring of a layer's latest rows, over a tile and its margin. The tile's corner is (0, 0). */
final class Tensor {
  /**
   * Zeros to the right. Winograd's blocks read up to three pixels too far, and what they find there
   * changes their rounding, so it must be the same every time.
   */
  private static final int SLACK = 3;

  final int channels;
  final int margin;
  int width;
  int bottom;
  float[] data = new float[0];
  private int rowStep;
  private int rows;

  Tensor(int channels, int margin) {
    this.channels = channels;
    this.margin = margin;
  }

  /** Makes room for {@code held} rows of a tile of this size, in this layer's pixels. */
  void fit(int tileWidth, int tileHeight, int held) {
    width = tileWidth + 2 * margin;
    bottom = tileHeight + margin;
    rowStep = (width + SLACK) * channels;
    rows = held;
    int overrun = 2 * Kernels.PIXEL_UNIT * channels;
    int length = Kernels.ALIGNED + rows * rowStep + overrun;
    if (length > data.length) {
      data = new float[length];
    } else {
      Arrays.fill(data, 0);
    }
  }

  int index(int x, int y) {
    return Kernels.ALIGNED + (y + margin) % rows * rowStep + (x + margin) * channels;
  }

  /** Where column 0 is in rows from {@code top} on. The last row stands in for any below it. */
  int[] rows(int top, int count) {
    int[] starts = new int[count];
    for (int i = 0; i < count; i++) {
      starts[i] = index(0, Math.min(top + i, bottom - 1));
    }
    return starts;
  }
}
