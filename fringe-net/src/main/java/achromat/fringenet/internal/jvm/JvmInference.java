package achromat.fringenet.internal.jvm;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.LayerKernels;
import achromat.core.internal.Pool;
import achromat.fringenet.internal.Fold;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.Layer.Clamp;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Scale;
import achromat.fringenet.internal.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * Runs a network on the JVM. Vectors lie along a pixel's channels, so strides and pixel shuffles
 * cost nothing. Each layer computes only the margin that later layers read, and rows flow through
 * the layers as the {@link Schedule} says.
 */
public final class JvmInference implements Inference {
  private final Graph graph;
  private final List<Step> steps = new ArrayList<>();
  private final Pool<Workspace> spaces;

  /** On the fastest kernels. */
  public JvmInference(Network network) {
    this(network, KernelProvider.best().layers(), true);
  }

  private JvmInference(Network network, LayerKernels kernels, boolean winograd) {
    graph = network.graph();
    for (int i = 0, inputs = 0; i < graph.layers().size(); i++) {
      Layer layer = graph.layers().get(i);
      if (layer instanceof Conv conv) {
        Filters filters = new Filters(network, i, conv);
        steps.add(
            winograd && WinogradConv.suits(filters)
                ? new WinogradConv(i, filters)
                : new DirectConv(i, filters));
      } else if (layer instanceof Repeat repeat) {
        steps.add(new Enlargement(i, repeat));
      } else if (layer instanceof Scale scale) {
        steps.add(new Scaling(graph, i, scale));
      } else if (layer instanceof Clamp clamp) {
        steps.add(new Clamping(i, clamp.from()));
      } else {
        steps.add(new Loading(i, (Input) layer, inputs++));
      }
    }
    int[] rows = steps.stream().mapToInt(Step::rows).toArray();
    Map<Integer, Schedule> known = new ConcurrentHashMap<>();
    IntFunction<Schedule> schedules =
        height -> known.computeIfAbsent(height, unused -> new Schedule(graph, rows, height));
    spaces = new Pool<>(() -> new Workspace(kernels, graph, schedules));
  }

  /** The plain twin: direct convolutions on the scalar kernels. */
  public static JvmInference plain(Network network) {
    return new JvmInference(network, KernelProvider.scalar().layers(), false);
  }

  @Override
  public Graph graph() {
    return graph;
  }

  @Override
  public void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs) {
    spaces.use(
        space -> {
          for (Schedule.Band band : space.start(tile, inputs)) {
            steps.get(band.layer()).compute(space, band.y());
            if (band.layer() == graph.output()) {
              store(space.tensors[band.layer()], band.y(), tile, outputs);
            }
          }
        });
  }

  private void store(Tensor last, int top, Region tile, List<Plane> outputs) {
    int fold = graph.outputFold();
    int bottom = Math.min(top + steps.get(graph.output()).rows(), last.bottom);
    for (int y = top; y < bottom; y++) {
      Region row = new Region(tile.x(), tile.y() + y * fold, tile.width(), fold);
      new Fold(fold, last.channels, 0).unpack(last.data, last.index(0, y), outputs, row);
    }
  }
}
