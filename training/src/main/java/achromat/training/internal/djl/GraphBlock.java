package achromat.training.internal.djl;

import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.Layer.Clamp;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.Layer.Scale;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot;
import achromat.fringenet.internal.Slot.Role;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.AbstractBlock;
import ai.djl.nn.Activation;
import ai.djl.nn.Parameter;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.norm.BatchNorm;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network as a DJL block. Its arrays are (batch, row, column, channel), already folded. PyTorch
 * sees them as channels-last views, which its CPU convolutions take without a copy.
 */
public final class GraphBlock extends AbstractBlock {
  private static final float MOMENTUM = 0.95f;

  private final Graph graph;

  /** For inference. The network's values are copied into {@code manager}, which owns them. */
  public GraphBlock(Network network, NDManager manager) {
    this(network, bySlot(network, manager.create(network.values())));
  }

  /** With one flat array for each of the network's slots, in place of its own values. */
  public GraphBlock(Network network, List<NDArray> arrays) {
    graph = network.graph();
    for (int i = 0; i < arrays.size(); i++) {
      Slot slot = network.slots().get(i);
      addParameter(
          Parameter.builder()
              .setName(slot.role().name() + slot.layer())
              .setType(Parameter.Type.OTHER)
              .optRequiresGrad(false)
              .optArray(arrays.get(i))
              .build());
    }
  }

  /** Views of each slot's part of an array like the network's values. */
  public static NDList bySlot(Network network, NDArray values) {
    NDList parts = values.split(network.slots().stream().skip(1).mapToLong(Slot::offset).toArray());
    parts.attach(values.getManager());
    return parts;
  }

  /** The output, in the inputs' manager. Training uses and updates the batch's statistics. */
  public NDArray apply(NDList inputs, boolean training) {
    return forward(new ParameterStore(inputs.getManager(), false), inputs, training).head();
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store,
      NDList inputs,
      boolean training,
      @Nullable PairList<String, Object> unused) {
    Iterator<NDArray> given = inputs.iterator();
    List<NDArray> values = new ArrayList<>();
    for (Layer layer : graph.layers()) {
      if (layer instanceof Conv conv) {
        NDArray sum = convolve(values.size(), conv, values.get(conv.from()), training);
        sum = conv.skip() == Layer.NO_SKIP ? sum : sum.add(values.get(conv.skip()));
        values.add(conv.relu() ? Activation.relu(sum) : sum);
      } else if (layer instanceof Repeat repeat) {
        values.add(repeatOnto(values.get(repeat.from()), values.get(repeat.skip())));
      } else if (layer instanceof Scale scale) {
        values.add(scaled(values.get(scale.from()), values.get(scale.gains())));
      } else if (layer instanceof Clamp clamp) {
        values.add(values.get(clamp.from()).clip(-1, 1));
      } else {
        values.add(channelsFirst(given.next()));
      }
    }
    return new NDList(channelsLast(values.get(graph.output())));
  }

  private NDArray convolve(int layer, Conv conv, NDArray source, boolean training) {
    // A result belongs to its first operand's manager, so these views are closed here.
    try (NDArray stored =
            array(layer, Role.KERNEL).reshape(conv.filters(), conv.kernel(), conv.kernel(), -1);
        NDArray kernel = channelsFirst(stored)) {
      NDArray bias = array(layer, Role.BIAS);
      Shape stride = new Shape(conv.stride(), conv.stride());
      Shape padding = new Shape(conv.padding(), conv.padding());
      NDArray sum =
          Conv2d.conv2d(source, kernel, conv.batchNorm() ? null : bias, stride, padding).head();
      if (conv.batchNorm()) {
        NDArray mean = array(layer, Role.MEAN);
        NDArray variance = array(layer, Role.VARIANCE);
        NDArray gain = array(layer, Role.GAIN);
        sum =
            BatchNorm.batchNorm(
                    sum, mean, variance, gain, bias, -1, MOMENTUM, Network.EPSILON, training)
                .head();
      }
      return conv.resize() == Resize.DOUBLE ? shuffle(sum) : sum;
    }
  }

  private static NDArray shuffle(NDArray source) {
    long[] s = source.getShape().getShape();
    NDArray blocks = channelsLast(source).reshape(s[0], s[2], s[3], 2, s[1] / 2);
    return channelsFirst(
        blocks.transpose(0, 1, 3, 2, 4).reshape(s[0], 2 * s[2], 2 * s[3], s[1] / 4));
  }

  private static NDArray repeatOnto(NDArray coarse, NDArray skip) {
    long[] s = coarse.getShape().getShape();
    NDArray blocks = channelsLast(skip).reshape(s[0], s[2], 2, s[3], 2, s[1]);
    NDArray sum = blocks.add(channelsLast(coarse).reshape(s[0], s[2], 1, s[3], 1, s[1]));
    return channelsFirst(sum.reshape(s[0], 2 * s[2], 2 * s[3], s[1]));
  }

  private static NDArray scaled(NDArray source, NDArray gains) {
    long[] fine = source.getShape().getShape();
    long[] s = gains.getShape().getShape();
    long ratio = fine[2] / s[2];
    NDArray blocks = channelsLast(source).reshape(s[0], s[2], ratio, s[3], ratio, s[1]);
    NDArray factors = channelsLast(gains).add(1).reshape(s[0], s[2], 1, s[3], 1, s[1]);
    return channelsFirst(blocks.mul(factors).reshape(s[0], fine[2], fine[3], s[1]));
  }

  private static NDArray channelsFirst(NDArray array) {
    return array.transpose(0, 3, 1, 2);
  }

  private static NDArray channelsLast(NDArray array) {
    return array.transpose(0, 2, 3, 1);
  }

  private NDArray array(int layer, Role role) {
    return getDirectParameters().get(role.name() + layer).getArray();
  }

  @Override
  public Shape[] getOutputShapes(Shape[] inputs) {
    long scale = graph.scale(0);
    long rows = inputs[0].get(1) * scale / graph.outputFold();
    long columns = inputs[0].get(2) * scale / graph.outputFold();
    return new Shape[] {new Shape(inputs[0].get(0), rows, columns, graph.channels(graph.output()))};
  }
}
