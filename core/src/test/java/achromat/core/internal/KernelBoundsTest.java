package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

/**
 * The launcher turns the Vector API's bounds checks off. Here they are on, and each array is
 * exactly as long as the kernel's contract needs, so one value too far throws.
 */
@PropertyDefaults(tries = 60)
class KernelBoundsTest {
  private static final Kernels KERNELS = KernelProvider.best();
  private static final LayerKernels LAYERS = KERNELS.layers();
  private static final ShiftKernels SHIFTS = KERNELS.shifts();

  private static float[] of(int length) {
    return new float[length];
  }

  @Example
  void readingPastAnArrayThrows() {
    assertThatThrownBy(() -> KERNELS.mix(1, of(63), 0, 1, of(64), 0, of(64), 0, 64))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Property(seed = "1")
  void filtersStayInside(
      @ForAll @IntRange(min = 1, max = 100) int n, @ForAll @IntRange(min = 1, max = 40) int step) {
    assertThatCode(
            () -> {
              KERNELS.correlate(
                  of(n + 5 * step), step, step, new int[] {-step, step}, of(2), of(4 * n), 0, n, n);
              KERNELS.mix(1, of(n), 0, 1, of(n), 0, of(n), 0, n);
              KERNELS.interpolate(of(n + 5 * step), 0, step, of(30), of(n), 0, 0, of(n), 0, n);
              SHIFTS.quartic(of(5), 0, of(n), 0, 1, of(n), 0, n);
              SHIFTS.weigh(
                  of(n + 5 * step), 0, step, of(5 * ShiftKernels.WEIGHTS_STEP + n), of(n), 0, n);
              SHIFTS.addSlopeProduct(of(n + 2 * step), of(n + 2 * step), step, step, of(n), 0, n);
              KERNELS.squareRoots(of(n), n);
              KERNELS.extreme(of(n + 2 * step), step, -step, step, true, of(n), 0, n);
              KERNELS.clamp(of(n), 0, of(n), of(n), 0, n);
              KERNELS.clip(of(n), 0, of(n), 0, n);
              KERNELS.largestMix(1, of(n), 1, of(n), n);
              KERNELS.product(of(n), 0, of(n), 0, of(n), 0, n);
              KERNELS.slope(of(n + 2 * step), step, step, of(n), 0, n);
              KERNELS.draw(of(n), of(n), 0, of(n), of(n), of(n), 0, n);
              KERNELS.ramp(of(n), 0, 1, n);
              KERNELS.rampOfRatio(of(n), of(n), 1, 0, n);
              KERNELS.addVariation(of(n + 2 * step), step, step, 1, of(n), 0, n);
              KERNELS.limit(of(n + 2 * step), step, 1, step, 1, of(n), of(n), 0, n);
            })
        .doesNotThrowAnyException();
  }

  @Property(seed = "2")
  void layersStayInside(
      @ForAll @IntRange(min = 1, max = 5) int blocks,
      @ForAll @IntRange(min = 1, max = 4) int times,
      @ForAll @IntRange(min = 1, max = 40) int depth) {
    int n = blocks * LayerKernels.CHANNEL_UNIT;
    int pixels = times * LAYERS.pixelUnit();
    int all = n * times;
    int six = 5 * LayerKernels.RUN_STEP + all;
    int[] runs = {0, all, 2 * all, 3 * all, 4 * all, 5 * all};
    assertThatCode(
            () -> {
              LAYERS.multiply(
                  of(pixels * depth + 7),
                  0,
                  depth,
                  new int[] {0, 7},
                  depth,
                  of(2 * depth * n),
                  0,
                  of(n),
                  of(pixels * n),
                  0,
                  pixels);
              LAYERS.multiply(
                  of((pixels - 1) * LayerKernels.QUICK_STEP + depth),
                  0,
                  LayerKernels.QUICK_STEP,
                  new int[] {0},
                  depth,
                  of(depth * n),
                  0,
                  of(n),
                  of(pixels * n),
                  0,
                  pixels);
              LAYERS.activate(of(n), 0, of(n), 0, 1, true, of(n), 0, n);
              LAYERS.winogradIn(of(6 * all), 0, runs, n, of(six), 0, n, n, times);
              LAYERS.winogradOut(of(six), 0, n, of(4 * all), 0, all, n, n, times);
              LAYERS.winogradEnd(of(six), 0, of(4 * all), runs, 1, true, of(4 * all), runs, all);
              LAYERS.scale(
                  of(pixels * n), 0, of(pixels / 2 * n), 0, 0, 1, n, of(pixels * n), 0, pixels);
            })
        .doesNotThrowAnyException();
  }

  @Property(seed = "3")
  void rawKernelsStayInside(
      @ForAll @IntRange(min = 1, max = 100) int n, @ForAll @IntRange(min = 1, max = 40) int s) {
    RawKernels raw = KERNELS.raw();
    assertThatCode(
            () -> {
              raw.roughness(of(n + 6 * s), s, of(n + 3 * s), 3 * s, n);
              raw.preference(of(n + 2 * s), s, of(n + 2 * s), s, of(n + s), s, n);
              raw.decide(of(n + 2 * s + 2), s, of(n + s + 1), s + 1, n);
              raw.siteVariation(of(n + 5 * s), s, of(n + s), s, n);
              raw.greenAlong(
                  of(n + 4 * s), of(n + 5 * s), of(n + 3 * s), s, of(n + 3 * s), 3 * s, n);
              raw.differenceAlong(of(n + 6 * s), of(n + 5 * s), s, of(n + 3 * s), 3 * s, n);
              raw.encode(of(n), n);
            })
        .doesNotThrowAnyException();
  }
}
