package achromat.core.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Picks the kernels once. The Vector API is far slower than plain loops unless the optimising
 * compiler turns it into wide fused multiply-adds, so anything less gets the scalar twins.
 */
public final class KernelProvider {
  private static final String MODULE = "jdk.incubator.vector";

  private static final Kernels SCALAR = new ScalarKernels();
  private static final Kernels BEST = choose();

  private KernelProvider() {}

  /** The fastest kernels that this JVM can run. */
  public static Kernels best() {
    return BEST;
  }

  /** The plain twins. */
  public static Kernels scalar() {
    return SCALAR;
  }

  /**
   * With {@code --add-modules} Java prints a warning that nothing turns off. The launcher exports
   * the JDK's module loader instead, through which the module comes in silence.
   */
  private static boolean loadQuietly() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException notExported) {
      return false;
    }
  }

  private static Kernels choose() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadQuietly()) {
      return fallBack("Java was started without --add-modules " + MODULE);
    }
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!vm.getVMOption("UseFMA").getValue().equals("true")) {
        return fallBack("this processor has no fused multiply-add, or Java was told not to use it");
      } else if (!vm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
        return fallBack("Java's optimising compiler is off");
      }
      Kernels vector =
          Class.forName("achromat.core.internal.vector.VectorKernels")
              .asSubclass(Kernels.class)
              .getConstructor()
              .newInstance();
      return vector.lanes() >= 4 ? vector : fallBack("this processor has no vectors of 128 bits");
    } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException notHotSpot) {
      return fallBack("this Java is not one whose Vector API we know to be fast");
    }
  }

  private static Kernels fallBack(String reason) {
    System.err.println(
        "achromat: running without vector instructions, several times slower: " + reason);
    return SCALAR;
  }
}
