package achromat.fringenet.internal.jvm;

import achromat.core.internal.LayerKernels;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot.Role;

/** A convolution's weights with batch norm folded in, and its channels padded with zeros. */
final class Filters {
  final Conv conv;
  final int inputs;
  final int outputs;

  /** Pixels out for each pixel in, along a side. */
  final int spread;

  private final int trueInputs;
  private final float[] kernel;
  private final float[] bias;

  Filters(Network network, int layer, Conv conv) {
    this.conv = conv;
    inputs = Tensor.storedChannels(network.graph(), conv.from());
    spread = conv.resize() == Resize.DOUBLE ? 2 : 1;
    outputs = Tensor.storedChannels(network.graph(), layer);
    trueInputs = network.graph().channels(conv.from());
    kernel = network.values(layer, Role.KERNEL);
    bias = network.values(layer, Role.BIAS);
    if (conv.batchNorm()) {
      float[] gain = network.values(layer, Role.GAIN);
      float[] mean = network.values(layer, Role.MEAN);
      float[] variance = network.values(layer, Role.VARIANCE);
      int taps = kernel.length / bias.length;
      for (int f = 0; f < bias.length; f++) {
        float scale = (float) (gain[f] / Math.sqrt(Math.max(0, variance[f]) + Network.EPSILON));
        bias[f] -= scale * mean[f];
        for (int i = f * taps; i < (f + 1) * taps; i++) {
          kernel[i] *= scale;
        }
      }
    }
  }

  /**
   * The weights by row of taps, column, input and output, for {@code group} pixels side by side,
   * whose columns of taps overlap. A pixel shuffle has them for each of two rows, with two pixels'
   * outputs side by side; any other convolution has row 0 alone.
   */
  float[] weights(int row, int group) {
    int side = conv.kernel();
    int columns = side + group - 1;
    int width = group * spread * outputs;
    float[] weights = new float[LayerKernels.ALIGNED + side * columns * inputs * width];
    for (int filter = 0; filter < spread * conv.channels(); filter++) {
      for (int k = 0; k < side * side * group; k++) {
        int tap = k / group;
        int pixel = k % group;
        int from = ((row * spread * conv.channels() + filter) * side * side + tap) * trueInputs;
        int first = (tap / side * columns + tap % side + pixel) * inputs;
        scatter(
            from,
            weights,
            LayerKernels.ALIGNED + first * width + pixel * outputs + place(filter),
            width);
      }
    }
    return weights;
  }

  private void scatter(int from, float[] weights, int to, int step) {
    for (int in = 0; in < trueInputs; in++) {
      weights[to + in * step] = kernel[from + in];
    }
  }

  /** The biases in the order of {@link #weights}' outputs. */
  float[] bias(int row, int group) {
    float[] padded = new float[group * spread * outputs];
    for (int filter = 0; filter < spread * conv.channels(); filter++) {
      for (int pixel = 0; pixel < group; pixel++) {
        padded[pixel * outputs + place(filter)] = bias[row * spread * conv.channels() + filter];
      }
    }
    return padded;
  }

  private int place(int filter) {
    return filter / conv.channels() * outputs + filter % conv.channels();
  }
}
