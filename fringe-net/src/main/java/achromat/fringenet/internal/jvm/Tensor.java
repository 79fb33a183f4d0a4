package achromat.fringenet.internal.jvm;

import achromat.core.internal.Kernels;
import java.util.Arrays;

/** A layer's values over a tile and its margin, with the tile's corner at (0, 0). */
final class Tensor {
  /**
   * Zeros to the right and below. Winograd's blocks read up to three pixels too far, and what they
   * find there changes their rounding, so it must be the same every time.
   */
  private static final int SLACK = 3;

  final int channels;
  final int margin;
  int width;
  int height;
  int rowStep;
  float[] data = new float[0];

  Tensor(int channels, int margin) {
    this.channels = channels;
    this.margin = margin;
  }

  /** Makes room for a tile of this size, in this layer's pixels. */
  void fit(int tileWidth, int tileHeight) {
    if (width == tileWidth + 2 * margin && height == tileHeight + 2 * margin) {
      return;
    }
    width = tileWidth + 2 * margin;
    height = tileHeight + 2 * margin;
    rowStep = (width + SLACK) * channels;
    int overrun = 2 * Kernels.PIXEL_UNIT * channels;
    int length = Kernels.ALIGNED + (height + SLACK) * rowStep + overrun;
    if (length > data.length) {
      data = new float[length];
    } else {
      Arrays.fill(data, 0);
    }
  }

  int index(int x, int y) {
    return Kernels.ALIGNED + (y + margin) * rowStep + (x + margin) * channels;
  }
}
