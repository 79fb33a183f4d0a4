package achromat.fringenet.internal.jvm;

import achromat.core.internal.Kernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot.Role;
import java.util.Arrays;

/** A convolution's weights with batch norm folded in, and its channels padded with zeros. */
final class Filters {
  final Conv conv;
  final int inputs;
  final int outputs;
  private final int trueInputs;
  private final float[] kernel;
  private final float[] bias;

  /** For layer {@code layer}, whose source is stored with {@code inputs} channels. */
  Filters(Network network, int layer, Conv conv, int inputs) {
    this.conv = conv;
    this.inputs = inputs;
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

  /** The weights by tap, input and output, for one of a pixel shuffle's four parts, or part 0. */
  float[] weights(int part) {
    int taps = conv.kernel() * conv.kernel();
    float[] weights = new float[Kernels.ALIGNED + taps * inputs * outputs];
    for (int out = 0; out < conv.channels(); out++) {
      for (int tap = 0; tap < taps; tap++) {
        int from = ((part * conv.channels() + out) * taps + tap) * trueInputs;
        for (int in = 0; in < trueInputs; in++) {
          weights[Kernels.ALIGNED + (tap * inputs + in) * outputs + out] = kernel[from + in];
        }
      }
    }
    return weights;
  }

  float[] bias(int part) {
    int from = part * conv.channels();
    return Arrays.copyOf(Arrays.copyOfRange(bias, from, from + conv.channels()), outputs);
  }
}
