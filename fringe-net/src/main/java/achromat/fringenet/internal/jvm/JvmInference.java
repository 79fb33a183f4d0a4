package achromat.fringenet.internal.jvm;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Kernels;
import achromat.core.internal.Pool;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Fold;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.jvm.Workspace.Ending;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs a network on the JVM. Vectors lie along a pixel's channels, so strides and pixel shuffles
 * cost nothing, and each layer computes only the margin that later layers read.
 */
public final class JvmInference implements Inference {
  private final Graph graph;
  private final List<Consumer<Workspace>> steps = new ArrayList<>();
  private final Pool<Workspace> spaces;

  /** On the fastest kernels. */
  public JvmInference(Network network) {
    this(network, Kernels.best(), true);
  }

  JvmInference(Network network, Kernels kernels, boolean winograd) {
    graph = network.graph();
    for (int i = 0; i < graph.layers().size(); i++) {
      Layer layer = graph.layers().get(i);
      if (layer instanceof Conv conv) {
        Filters filters = new Filters(network, i, conv, storedChannels(conv.from()));
        steps.add(
            winograd && WinogradConv.suits(filters)
                ? new WinogradConv(i, filters)
                : new DirectConv(i, filters));
      } else if (layer instanceof Repeat repeat) {
        steps.add(enlarging(i, repeat));
      }
    }
    spaces = new Pool<>(() -> workspace(kernels));
  }

  /** The plain twin: direct convolutions on the scalar kernels. */
  public static JvmInference plain(Network network) {
    return new JvmInference(network, Kernels.scalar(), false);
  }

  private int storedChannels(int layer) {
    int unit = graph.layers().get(layer) instanceof Input ? 1 : Kernels.CHANNEL_UNIT;
    return Tiles.roundUp(graph.channels(layer), unit);
  }

  private Workspace workspace(Kernels kernels) {
    List<Tensor> tensors = new ArrayList<>();
    for (int i = 0; i < graph.layers().size(); i++) {
      tensors.add(new Tensor(storedChannels(i), graph.margin(i)));
    }
    return new Workspace(kernels, tensors);
  }

  private Consumer<Workspace> enlarging(int layer, Repeat repeat) {
    Ending ending = new Ending(layer, new float[storedChannels(layer)], repeat.skip(), false);
    return space -> {
      Tensor source = space.tensors.get(repeat.from());
      Tensor target = space.tensors.get(layer);
      for (int y = -target.margin; y < target.height - target.margin; y++) {
        int from = source.index(-target.margin / 2, Math.floorDiv(y, 2));
        space.finish(source.data, from, ending, -target.margin, y, 2, target.width / 2);
        space.finish(source.data, from, ending, 1 - target.margin, y, 2, target.width / 2);
      }
    };
  }

  @Override
  public Graph graph() {
    return graph;
  }

  @Override
  public void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs) {
    spaces.use(
        space -> {
          load(space, tile, inputs.iterator());
          steps.forEach(step -> step.accept(space));
          Tensor last = space.tensors.get(graph.output());
          new Fold(graph.outputFold(), last.channels, last.rowStep)
              .unpack(last.data, last.index(0, 0), outputs, tile);
        });
  }

  private void load(Workspace space, Region tile, Iterator<List<Plane>> inputs) {
    for (int i = 0; i < graph.layers().size(); i++) {
      Tensor tensor = space.tensors.get(i);
      tensor.fit(tile.width() / graph.scale(i), tile.height() / graph.scale(i));
      if (graph.layers().get(i) instanceof Input input) {
        Region area = Graph.coarser(tile, input.scale()).grow(tensor.margin * input.fold());
        new Fold(input.fold(), tensor.channels, tensor.rowStep)
            .pack(inputs.next(), area, tensor.data, Kernels.ALIGNED);
      }
    }
  }
}
