package achromat.training.internal.djl;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.fringenet.internal.Fold;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Network;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.List;

/** Runs a network on DJL. It holds no native memory between tiles, so there is nothing to close. */
public final class DjlInference implements Inference {
  private final Network network;

  public DjlInference(Network network) {
    this.network = network;
  }

  /** Offers this engine to the pipeline. */
  public static final class Loader implements Inference.Provider {
    @Override
    public Inference load(Network network) {
      return new DjlInference(network);
    }
  }

  @Override
  public Graph graph() {
    return network.graph();
  }

  /** One tile at a time, since PyTorch spreads each over all cores. */
  @Override
  public synchronized void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs) {
    Graph graph = graph();
    Region padded = tile.grow(graph.halo());
    try (NDManager manager = Djl.newManager()) {
      NDList arrays = new NDList();
      for (Input input : graph.inputs()) {
        Region area = Graph.coarser(padded, input.scale());
        Stack stack = new Stack(1, area, input.planes(), input.fold());
        // What lies past the reach has no part in the tile's output, so any values will do.
        List<Plane> planes =
            inputs.get(arrays.size()).stream().map(plane -> plane.crop(area)).toList();
        arrays.add(stack.put(0, planes, area).toArray(manager));
      }
      float[] result =
          new GraphBlock(network, manager).apply(arrays, false).flatten().toFloatArray();
      int side = graph.outputFold();
      Fold fold = Fold.packed(side, graph.outputPlanes(), padded.width());
      fold.unpack(result, graph.halo() / side * (fold.rowStep() + fold.pixelStep()), outputs, tile);
    }
  }
}
