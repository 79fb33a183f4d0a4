package achromat.fringenet.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a network on a tile of one fixed, endless picture, of which it gets no more than its reach.
 */
final class Tiled {
  private Tiled() {}

  static List<Plane> run(Inference inference, Region tile) {
    Graph graph = inference.graph();
    List<List<Plane>> inputs = new ArrayList<>();
    for (Layer.Input input : graph.inputs()) {
      Region area =
          Graph.coarser(
              Tiles.alignedAround(tile.grow(graph.reach()), input.scale()), input.scale());
      inputs.add(
          IntStream.range(0, input.planes())
              .mapToObj(p -> Plane.of(area, (x, y) -> Math.sin(0.37 * x * x + 1.3 * x * y + y + p)))
              .toList());
    }
    List<Plane> outputs =
        Stream.generate(() -> new Plane(tile)).limit(graph.outputPlanes()).toList();
    inference.run(tile, inputs, outputs);
    return outputs;
  }
}
