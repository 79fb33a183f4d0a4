package achromat.benchmarks.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.internal.Networks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole network on a tile, on every core. {@code gflop} a second counts what a direct convolution
 * of the tile alone would take: the halo earns nothing, and what Winograd saves counts as done.
 */
@State(Scope.Thread)
@Threads(Threads.MAX)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class NetworkCases {
  private static final Region TILE = Region.of(512, 512);

  @Param({"auto-2", "auto-2-light", "defringe", "paper"})
  public String recipe;

  private Inference network;
  private final List<List<Plane>> inputs = new ArrayList<>();
  private List<Plane> outputs;

  /** The work done. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    public double gflop;
  }

  @Setup
  public void load() {
    network = new JvmInference(Networks.shipped(recipe));
    Graph graph = network.graph();
    for (Layer.Input input : graph.inputs()) {
      Plane plane =
          Plane.of(
              Graph.coarser(TILE.grow(graph.halo()), input.scale()), (x, y) -> Math.sin(x * y));
      inputs.add(Stream.generate(() -> plane.crop(plane.region())).limit(input.planes()).toList());
    }
    outputs = Stream.generate(() -> new Plane(TILE)).limit(graph.outputPlanes()).toList();
  }

  @Benchmark
  public void tile(Work work) {
    network.run(TILE, inputs, outputs);
    work.gflop += 2e-9 * network.graph().multiplyAdds() * TILE.width() * TILE.height();
  }
}
