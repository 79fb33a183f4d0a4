package achromat.core.internal;

import java.util.List;
import java.util.function.IntConsumer;

/**
 * Gets the vector kernels compiled on a few values each, while a file decodes. Until it is compiled
 * a kernel runs fifty times slower, which on a real tile takes seconds.
 */
public final class WarmUp {
  /** Enough for the thresholds that the launcher sets. */
  private static final int CALLS = 300;

  private WarmUp() {}

  /** Runs each kernel, in the order in which a correction needs them, down every branch. */
  public static void kernels() {
    Kernels k = KernelProvider.best();
    LayerKernels layers = k.layers();
    ShiftKernels shifts = k.shifts();
    int n = k.lanes();
    float[] a = new float[1024];
    float[] b = new float[1024];
    for (int i = 0; i < a.length; i++) {
      a[i] = i % 7 - 3;
    }
    float[] bias = new float[3 * LayerKernels.CHANNEL_UNIT];
    int[] six = {0, 1, 2, 3, 4, 5};
    int[] two = {0, 1};
    int[] counts = {1, n, 2 * n + 1, 4 * n + 3};
    List<IntConsumer> calls =
        List.of(
            count -> k.mix(1, a, 0, 1, a, 0, b, 0, count),
            count -> k.squareRoots(b, count),
            count -> k.correlate(a, 0, 1, two, a, b, 0, 128, count),
            count -> k.largestMix(1, a, 1, a, count),
            count -> shifts.quartic(a, 0, a, 0, 1, b, 0, count),
            count -> k.clamp(b, 0, a, a, 0, count),
            count -> shifts.weigh(a, 0, 1, a, 1, b, 0, count),
            count -> shifts.calm(a, 0, 1, b, 0, count),
            count -> shifts.addSlopeProduct(a, a, 8, 8, b, 0, count),
            count -> k.slope(a, 8, 8, b, 0, count),
            count -> k.product(a, 0, a, 0, b, 0, count),
            count -> k.ramp(b, 0, 1, count),
            count -> k.rampOfRatio(b, a, 4, 0, count),
            count -> k.extreme(a, 0, 1, 2, count > 2 * n + 1, b, 0, count),
            count -> layers.multiply(a, 0, 8, two, 2, a, 0, bias, b, 0, 12),
            count -> layers.winogradIn(a, 0, six, 32, b, 0, 32, 32, 32, 2),
            count -> layers.winogradOut(a, 0, 32, 32, b, 0, 32, 32, 32, 2),
            count -> layers.winogradEnd(a, 0, 32, a, six, 1, count == 1, b, six, 32),
            count -> layers.activate(a, 0, a, 0, 1, count == 1, b, 0, 32),
            count -> layers.scale(a, 0, a, 0, 0, 1, 32, b, 0, 2),
            count -> k.addVariation(a, 8, 8, 1, b, 0, count),
            count -> k.limit(a, 8, 1, 8, 1, a, b, 0, count),
            count -> k.clip(b, 0, a, 0, count));
    for (IntConsumer call : calls) {
      for (int i = 0; i < CALLS; i++) {
        call.accept(counts[i % counts.length]);
      }
    }
  }
}
