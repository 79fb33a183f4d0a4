package achromat.core.internal;

import java.util.List;
import java.util.function.IntConsumer;

/**
 * Gets the vector kernels compiled on a few values each, while a file decodes. Until it is compiled
 * a kernel runs fifty times slower, which on a real tile takes seconds.
 */
public final class WarmUp {
  /** Enough for the thresholds that the launcher sets. */
  private static final int CALLS = 100;

  private WarmUp() {}

  /** Runs each kernel, in the order in which a correction needs them, down every branch. */
  public static void kernels() {
    Kernels k = KernelProvider.best();
    LayerKernels layers = k.layers();
    ShiftKernels shifts = k.shifts();
    int n = k.lanes();
    float[] a = values();
    float[] b = new float[a.length];
    float[] bias = new float[3 * LayerKernels.CHANNEL_UNIT];
    float[] runs = new float[6 * LayerKernels.RUN_STEP];
    int[] six = {0, 1, 2, 3, 4, 5};
    int[] two = {0, 1};
    int[] one = {0};
    int[] none = {};
    run(
        List.of(
            count -> k.mix(1, a, 0, 1, a, 0, b, 0, count),
            count -> k.squareRoots(b, count),
            count ->
                k.correlate(a, 0, 1, count == 0 ? none : two, a, b, 0, 128, count == 0 ? n : count),
            count -> k.slope(a, 8, 8, b, 0, count),
            count -> k.extreme(a, 0, 1, 2, count > 2 * n + 1, b, 0, count),
            count -> k.clamp(b, 0, a, a, 0, count),
            count -> k.ramp(b, 0, 1, count),
            count -> k.rampOfRatio(b, a, 4, 0, count),
            count -> k.largestMix(1, a, 1, a, count),
            count -> shifts.quartic(a, 0, a, 0, 1, b, 0, count),
            count -> shifts.weigh(a, 0, 1, runs, b, 0, count),
            count -> shifts.addSlopeProduct(a, a, 8, 8, b, 0, count),
            count -> k.product(a, 0, a, 0, b, 0, count),
            count -> layers.multiply(a, 0, 8, two, some(count, 2), a, 0, bias, b, 0, 12),
            count ->
                layers.multiply(
                    a, 0, LayerKernels.QUICK_STEP, one, some(count, 2), a, 0, bias, b, 0, 12),
            count -> layers.winogradIn(a, 0, six, 32, runs, 0, 32, some(count, 32), 2),
            count -> layers.winogradOut(runs, 0, 32, b, 0, 32, 32, some(count, 32), 2),
            count -> layers.winogradEnd(runs, 0, a, six, 1, count == 1, b, six, some(count, 32)),
            count -> layers.activate(a, 0, a, 0, 1, count == 1, b, 0, some(count, 32)),
            count -> layers.scale(a, 0, a, 0, 0, 1, 32, b, 0, some(count, 2)),
            count -> k.draw(b, a, 0, a, a, a, 0, count),
            count -> k.addVariation(a, 8, 8, 1, b, 0, count),
            count -> k.limit(a, 8, 1, 8, 1, a, b, 0, count),
            count -> k.clip(b, 0, a, 0, count)));
  }

  /** The fastest kernels for raw photos. Few runs need them, so they are warmed up at first use. */
  public static RawKernels raw() {
    return Raw.KERNELS;
  }

  private static final class Raw {
    static final RawKernels KERNELS = warmed(KernelProvider.best().raw());
  }

  private static RawKernels warmed(RawKernels k) {
    float[] a = values();
    float[] b = new float[a.length];
    run(
        List.of(
            count -> k.roughness(a, 1, b, 8, count),
            count -> k.preference(a, 1, a, 1, b, 8, count),
            count -> k.decide(a, 1, b, 8, count),
            count -> k.siteVariation(a, 1, b, 8, count),
            count -> k.greenAlong(a, a, a, 1, b, 8, count),
            count -> k.differenceAlong(a, a, 1, b, 8, count),
            count -> k.encode(b, count)));
    return k;
  }

  private static float[] values() {
    float[] values = new float[1024];
    for (int i = 0; i < values.length; i++) {
      values[i] = i % 7 - 3;
    }
    return values;
  }

  private static int some(int count, int size) {
    return count == 0 ? 0 : size;
  }

  private static void run(List<IntConsumer> calls) {
    int n = KernelProvider.best().lanes();
    int[] counts = {1, n, 2 * n + 1, 4 * n + 3};
    for (IntConsumer call : calls) {
      // A first call that loops would have its loop compiled too, apart from the method.
      call.accept(0);
      for (int i = 0; i < CALLS; i++) {
        call.accept(counts[i % counts.length]);
      }
    }
  }
}
