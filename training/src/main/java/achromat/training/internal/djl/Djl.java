package achromat.training.internal.djl;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.function.Supplier;

/** The one way into DJL, which keeps it off the network. */
public final class Djl {
  static {
    // Left alone, DJL calls a cloud metadata address and downloads native code.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
  }

  private Djl() {}

  /** A scope for arrays, on a GPU where there is one. */
  public static NDManager newManager() {
    return engine().newBaseManager();
  }

  /** Computes a scalar loss, and its gradients by the arrays that asked for them. */
  public static float backward(Supplier<NDArray> loss) {
    try (var collector = engine().newGradientCollector()) {
      NDArray value = loss.get();
      collector.backward(value);
      return value.getFloat();
    }
  }

  /** An array with a copy of {@code values}. */
  public static NDArray array(NDManager manager, float[] values, long... shape) {
    return manager.create(values, new Shape(shape));
  }

  private static Engine engine() {
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException | LinkageError e) {
      throw new IllegalStateException(
          "PyTorch did not load on this platform; see docs/training.md", e);
    }
  }
}
