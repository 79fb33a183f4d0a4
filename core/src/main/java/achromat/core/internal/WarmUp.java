package achromat.core.internal;

import java.util.List;
import java.util.function.IntConsumer;

/**
 * Gets the vector kernels compiled on a few values each, while a file decodes. Until it is compiled
 * a kernel runs fifty times slower, which on a real tile takes seconds.
 */
public final class WarmUp {
  /** Enough for the thresholds that the launcher sets. */
  private static final int ROUNDS = 100;

  private WarmUp() {}

  /** Runs each kernel, in the order in which a correction needs them, down every branch. */
  public static void kernels() {
    Kernels k = Kernels.best();
    int n = k.lanes();
    float[] a = new float[4096];
    float[] b = new float[4096];
    for (int i = 0; i < a.length; i++) {
      a[i] = i % 7 - 3;
    }
    float[] few = new float[32];
    float[] quartics = new float[30];
    int[] offsets = {0, 1, 2, 3, 4, 5, 6};
    int[] counts = {1, 2 * n + 1, 9 * n + 3};
    List<IntConsumer> calls =
        List.of(
            count -> k.mix(1, a, 0, 1, a, 0, b, 0, count),
            count -> k.squareRoots(b, count),
            count -> k.correlate(a, 0, offsets, few, b, 0, 256, count),
            count -> k.largestMix(1, a, 1, a, count),
            count -> k.interpolate(a, 0, 1, quartics, a, 0, 0, b, 0, count),
            count -> k.cubic(few, a, 1, b, 0, count),
            count -> k.extreme(a, 0, 1, 2, count % 3 == 0, b, 0, count),
            count -> k.layers().winogradIn(a, 0, offsets, 32, b, 0, 32, 32, 32, 2),
            count ->
                k.layers()
                    .multiply(a, 0, 8, new int[] {0, 8}, 8, a, 0, 16 * (1 + count % 4), b, 0, 12),
            count -> k.layers().winogradOut(a, 0, 32, 32, b, 0, 32, 32, 32, 2),
            count -> k.layers().activate(a, 0, few, a, 0, 1, count % 2 == 0, b, 0, 128),
            count -> k.clamp(b, 0, a, a, 0, count),
            count -> k.clip(b, 0, a, 0, count));
    for (IntConsumer call : calls) {
      for (int round = 0; round < ROUNDS * counts.length; round++) {
        call.accept(counts[round % counts.length] + round / counts.length % 4);
      }
    }
  }
}
