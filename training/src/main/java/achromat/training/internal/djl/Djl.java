package achromat.training.internal.djl;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.io.File;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one way into DJL, which keeps it off the network. */
public final class Djl {
  private static final String LIBTORCH = "PYTORCH_LIBRARY_PATH";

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

  /** Such as "the cpu" or "gpu 0". */
  public static String device() {
    Device device = engine().defaultDevice();
    return device.isGpu() ? "gpu " + device.getDeviceId() : "the cpu";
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

  /**
   * A multiple of an array. DJL closes the array that it makes for a plain number at once, and the
   * backward pass would then read memory that may have been freed. This one lives as long as the
   * step.
   */
  public static NDArray times(NDArray array, float factor) {
    return array.mul(array.getManager().create(factor));
  }

  /** A power of an array, as safe as {@link #times}. */
  public static NDArray power(NDArray array, float exponent) {
    return array.pow(array.getManager().create(exponent));
  }

  /** From (batch, pixel, plane) to a (batch, pixel) for each plane. */
  public static NDList planes(NDArray array) {
    long[] shape = array.getShape().getShape();
    NDList planes = array.transpose(2, 0, 1).flatten().reshape(-1, shape[1]).split(shape[2]);
    planes.attach(array.getManager());
    return planes;
  }

  /**
   * DJL would pass over a wrong path in silence, and train on its own libtorch, without the GPU.
   */
  public static void requireLibtorch(@Nullable String path) {
    if (path == null || path.isEmpty()) {
      return;
    }
    String library = System.mapLibraryName("torch");
    for (String part : path.split(File.pathSeparator, -1)) {
      File place = new File(part);
      if (new File(place, library).isFile()
          || (place.isFile() && place.getName().equals(library))) {
        return;
      }
    }
    throw new IllegalStateException(LIBTORCH + " is " + path + ", where there is no " + library);
  }

  private static Engine engine() {
    requireLibtorch(System.getProperty(LIBTORCH, System.getenv(LIBTORCH)));
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException | LinkageError e) {
      throw new IllegalStateException(
          "PyTorch did not load on this platform; see docs/training.md", e);
    }
  }
}
