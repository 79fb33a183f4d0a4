package achromat.fringenet.internal.jvm;

import achromat.core.internal.Kernels;
import achromat.core.internal.Tiles;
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

  /** For layer {@code layer}, whose source is stored with {@code inputs} channels. */
  Filters(Network network, int layer, Conv conv, int inputs) {
    this.conv = conv;
    this.inputs = inputs;
    spread = conv.resize() == Resize.DOUBLE ? 2 : 1;
    outputs = Tiles.roundUp(conv.channels(), Kernels.CHANNEL_UNIT);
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
   * The weights by tap, input and output. A pixel shuffle has them for each of two rows, and two
   * pixels' outputs side by side; any other convolution has row 0 alone.
   */
  float[] weights(int row) {
    int taps = conv.kernel() * conv.kernel();
    float[] weights = new float[Kernels.ALIGNED + taps * inputs * spread * outputs];
    for (int filter = 0; filter < spread * conv.channels(); filter++) {
      int to = Kernels.ALIGNED + place(filter);
      for (int tap = 0; tap < taps; tap++) {
        int from = ((row * spread * conv.channels() + filter) * taps + tap) * trueInputs;
        for (int in = 0; in < trueInputs; in++) {
          weights[to + (tap * inputs + in) * spread * outputs] = kernel[from + in];
        }
      }
    }
    return weights;
  }

  float[] bias(int row) {
    float[] padded = new float[spread * outputs];
    for (int filter = 0; filter < spread * conv.channels(); filter++) {
      padded[place(filter)] = bias[row * spread * conv.channels() + filter];
    }
    return padded;
  }

  private int place(int filter) {
    return filter / conv.channels() * outputs + filter % conv.channels();
  }
}
