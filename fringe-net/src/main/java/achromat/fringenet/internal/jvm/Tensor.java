package achromat.fringenet.internal.jvm;

import static achromat.core.internal.LayerKernels.CHANNEL_UNIT;

import achromat.core.internal.LayerKernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Resize;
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

  Tensor(Graph graph, int layer) {
    channels = storedChannels(graph, layer);
    margin = graph.margin(layer);
  }

  /** Channels are padded to whole vectors, but for an input's and a lone output of a 1x1 layer. */
  static int storedChannels(Graph graph, int layer) {
    Layer node = graph.layers().get(layer);
    boolean lone =
        layer == graph.output()
            && node instanceof Conv conv
            && conv.channels() == 1
            && conv.kernel() == 1
            && conv.resize() == Resize.SAME
            && conv.skip() == Layer.NO_SKIP;
    return Tiles.roundUp(graph.channels(layer), lone || node instanceof Input ? 1 : CHANNEL_UNIT);
  }

  /** Makes room for {@code held} rows of a tile of this size, in this layer's pixels. */
  void fit(int tileWidth, int tileHeight, int held) {
    width = tileWidth + 2 * margin;
    bottom = tileHeight + margin;
    rowStep = Tiles.roundUp((width + SLACK) * channels, CHANNEL_UNIT);
    rows = held;
    // A run is rounded up to whole groups of pixels, and to a multiple of those.
    int overrun = CHANNEL_UNIT * LayerKernels.PIXEL_GROUP * channels;
    int length = LayerKernels.ALIGNED + rows * rowStep + overrun;
    if (length > data.length) {
      data = new float[length];
    }
    for (int row = 0, at = LayerKernels.ALIGNED; row < rows; row++, at += rowStep) {
      Arrays.fill(data, at + width * channels, at + rowStep, 0);
    }
  }

  int index(int x, int y) {
    return LayerKernels.ALIGNED + (y + margin) % rows * rowStep + (x + margin) * channels;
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
