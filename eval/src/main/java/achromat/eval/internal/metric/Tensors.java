package achromat.eval.internal.metric;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Tiles;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.memory.enums.LearningPolicy;
import org.nd4j.linalg.api.memory.enums.SpillPolicy;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The one way into ND4J: sums over tiles, whose arrays all live in one reused block of memory. */
public final class Tensors {
  private static final int TILE = 128;

  /** Without a workspace, native memory is freed only when Java happens to collect garbage. */
  private static final WorkspaceConfiguration SCRATCH =
      WorkspaceConfiguration.builder()
          .initialSize(24L << 20)
          .policyLearning(LearningPolicy.NONE)
          .policySpill(SpillPolicy.EXTERNAL)
          .build();

  private Tensors() {}

  /** The mean for each pixel of {@code area}, given the sum over any tile. */
  @SuppressWarnings("try") // ND4J finds the open workspace by the thread.
  static double mean(Region area, ToDoubleFunction<Region> sum) {
    load();
    double total = 0;
    for (Region tile : Tiles.covering(area, TILE, 1)) {
      try (MemoryWorkspace unused =
          Nd4j.getWorkspaceManager().getAndActivateWorkspace(SCRATCH, "achromat")) {
        total += sum.applyAsDouble(tile.intersect(area));
      }
    }
    return total / ((double) area.width() * area.height());
  }

  /** Rows by columns, in doubles: a window's variance is a small difference of large sums. */
  static INDArray of(Plane plane) {
    return Nd4j.create(plane.data(), new long[] {plane.height(), plane.width()}, DataType.FLOAT)
        .castTo(DataType.DOUBLE);
  }

  /** The sum of the squares of {@code values}, which are overwritten. */
  static double sumOfSquares(INDArray values) {
    return values.muli(values).sumNumber().doubleValue();
  }

  /** Floats in C order as the content of a .npy file. */
  public static byte[] npy(float[] values, long... shape) throws IOException {
    load();
    return Nd4j.toNpyByteArray(Nd4j.create(values, shape, DataType.FLOAT));
  }

  private static void load() {
    try {
      Nd4j.getBackend();
    } catch (LinkageError e) {
      throw new IllegalStateException(
          "ND4J did not load on this platform; see docs/research.md", e);
    }
  }
}
