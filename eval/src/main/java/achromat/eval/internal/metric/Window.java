package achromat.eval.internal.metric;

import achromat.core.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Separable local means, as two products with band matrices, which BLAS does fastest. */
final class Window {
  private final double[] weights;
  private final Map<Integer, INDArray> bands = new HashMap<>();

  private Window(double[] shape) {
    double sum = Arrays.stream(shape).sum();
    weights = Arrays.stream(shape).map(weight -> weight / sum).toArray();
  }

  static Window box(int radius) {
    return new Window(IntStream.rangeClosed(-radius, radius).mapToDouble(i -> 1).toArray());
  }

  static Window gaussian(double sigma, int radius) {
    return new Window(
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(i -> Math.exp(-0.5 * i * i / (sigma * sigma)))
            .toArray());
  }

  int radius() {
    return weights.length / 2;
  }

  /** The centres of the windows that lie inside {@code area}; all of it along a side too short. */
  Region centres(Region area) {
    return area.grow(
        area.width() < weights.length ? 0 : -radius(),
        area.height() < weights.length ? 0 : -radius());
  }

  /** The mean around each value that is at least {@link #radius} from the border. */
  INDArray mean(INDArray values) {
    return band(values.rows()).transpose().mmul(values).mmul(band(values.columns()));
  }

  @SuppressWarnings("try") // A band outlives the tile's workspace.
  private INDArray band(int length) {
    return bands.computeIfAbsent(
        length,
        key -> {
          double[][] band = new double[length][length - 2 * radius()];
          for (int centre = 0; centre < band[0].length; centre++) {
            for (int k = 0; k < weights.length; k++) {
              band[centre + k][centre] = weights[k];
            }
          }
          try (MemoryWorkspace unused = Nd4j.getWorkspaceManager().scopeOutOfWorkspaces()) {
            return Nd4j.createFromArray(band);
          }
        });
  }
}
