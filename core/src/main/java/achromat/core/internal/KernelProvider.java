package achromat.core.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Picks the kernels once. The Vector API is far slower than plain loops unless the optimising
 * compiler turns it into wide fused multiply-adds, so anything less gets the scalar twins.
 */
final class KernelProvider {
  static final Kernels SCALAR = new ScalarKernels();
  static final Kernels BEST = choose();

  private KernelProvider() {}

  private static Kernels choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return SCALAR;
    }
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!vm.getVMOption("UseFMA").getValue().equals("true")
          || !vm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
        return SCALAR;
      }
      Kernels vector =
          Class.forName("achromat.core.internal.vector.VectorKernels")
              .asSubclass(Kernels.class)
              .getConstructor()
              .newInstance();
      return vector.lanes() >= 4 ? vector : SCALAR;
    } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException notHotSpot) {
      return SCALAR;
    }
  }
}
