package achromat.fringenet.internal;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.List;

/** Runs one network on tiles. Any number of threads may call it at once. */
public interface Inference {
  Graph graph();

  /**
   * Fills the outputs over {@code tile}, whose sides are multiples of {@link Graph#unit}. So is its
   * corner, if an input is coarser than the picture or tiles are to fit together.
   *
   * @param inputs each input layer's planes, which cover the tile and its {@link Graph#reach}
   */
  void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs);

  /** An engine that a module offers through {@link java.util.ServiceLoader}. */
  interface Provider {
    Inference load(Network network);
  }
}
