package achromat.benchmarks.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.LayerKernels;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each vector kernel and its scalar twin, on one row of 512 values or one run of pixels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 150, timeUnit = TimeUnit.MILLISECONDS)
public class KernelCases {
  private static final int ROW = 512;
  private static final int AT = LayerKernels.ALIGNED;

  @Param({"true", "false"})
  public boolean vector;

  private final float[] a = values(16_384);
  private final float[] b = values(16_384);
  private final float[] out = values(16_384);
  private final float[] sixRuns = values(6 * LayerKernels.RUN_STEP);
  private final float[] bias = values(64);
  private final float[] few = values(32);
  private final float[] quartics = values(30);
  private final int[] oneRow = {0};
  private final int[] runs = {0, 32, 64, 96, 128, 160};
  private final int[] offsets = IntStream.range(0, 32).toArray();

  private static float[] values(int count) {
    return Plane.of(Region.of(count, 1), (x, y) -> Math.sin(x)).data();
  }

  private Kernels kernels() {
    return vector ? KernelProvider.best() : KernelProvider.scalar();
  }

  @Benchmark
  public void correlate() {
    kernels().correlate(a, AT, ROW, offsets, b, out, AT, ROW, ROW);
  }

  @Benchmark
  public void mix() {
    kernels().mix(2, a, AT, 3, b, AT, out, AT, ROW);
  }

  @Benchmark
  public void interpolate() {
    kernels().interpolate(a, AT, 1, quartics, b, AT, 0, out, AT, ROW);
  }

  @Benchmark
  public void quartic() {
    kernels().shifts().quartic(few, 0, a, AT, 1, out, AT, ROW);
  }

  @Benchmark
  public void weigh() {
    kernels().shifts().weigh(a, AT, 1, b, out, AT, ROW);
  }

  @Benchmark
  public void addSlopeProduct() {
    kernels().shifts().addSlopeProduct(a, b, ROW + AT, ROW, out, AT, ROW);
  }

  @Benchmark
  public void squareRoots() {
    kernels().squareRoots(out, ROW);
  }

  @Benchmark
  public void extreme() {
    kernels().extreme(a, AT, 1, 2, true, out, AT, ROW);
  }

  @Benchmark
  public void clamp() {
    kernels().clamp(out, AT, a, b, AT, ROW);
  }

  @Benchmark
  public void clip() {
    kernels().clip(out, AT, a, AT, ROW);
  }

  @Benchmark
  public float largestMix() {
    return kernels().largestMix(2, a, 3, b, ROW);
  }

  /** 48 pixels by 64 inputs by 64 outputs: 393,216 operations. */
  @Benchmark
  public void multiply() {
    kernels().layers().multiply(a, AT, 64, oneRow, 64, b, AT, bias, out, AT, 48);
  }

  @Benchmark
  public void multiplyAtTheQuickStep() {
    kernels()
        .layers()
        .multiply(a, AT, LayerKernels.QUICK_STEP, oneRow, 64, b, AT, bias, out, AT, 48);
  }

  @Benchmark
  public void activate() {
    kernels().layers().activate(a, AT, b, AT, 1, true, out, AT, 32 * 48);
  }

  @Benchmark
  public void winogradIn() {
    kernels().layers().winogradIn(a, AT, runs, 128, sixRuns, AT, 32, 32, 12);
  }

  @Benchmark
  public void winogradOut() {
    kernels().layers().winogradOut(sixRuns, AT, 32, out, AT, 32, 128, 32, 12);
  }

  @Benchmark
  public void product() {
    kernels().product(a, AT, b, AT, out, AT, ROW);
  }

  @Benchmark
  public void slope() {
    kernels().slope(a, ROW + AT, ROW, out, AT, ROW);
  }

  @Benchmark
  public void rampOfRatio() {
    kernels().rampOfRatio(out, a, 2, -0.5f, ROW);
  }

  @Benchmark
  public void scale() {
    kernels().layers().scale(a, AT, b, AT, 0, 2, 32, out, AT, 48);
  }

  @Benchmark
  public void addVariation() {
    kernels().addVariation(a, ROW + AT, ROW, 0, out, AT, ROW);
  }

  @Benchmark
  public void limit() {
    kernels().limit(a, 4 * ROW + AT, 4, 4 * ROW, 1, b, out, AT, ROW);
  }

  @Benchmark
  public void winogradEnd() {
    kernels().layers().winogradEnd(sixRuns, AT, b, runs, 1, true, out, runs, ROW);
  }

  @Benchmark
  public void ramp() {
    kernels().ramp(out, -0.5f, 0.5f, ROW);
  }

  @Benchmark
  public void draw() {
    kernels().draw(out, a, AT, b, a, b, AT, ROW);
  }

  @Benchmark
  public void roughness() {
    kernels().raw().roughness(a, ROW, out, 4 * ROW + AT, ROW);
  }

  @Benchmark
  public void preference() {
    kernels().raw().preference(a, ROW, b, 1, out, 4 * ROW + AT, ROW);
  }

  @Benchmark
  public void decide() {
    kernels().raw().decide(a, ROW, out, 4 * ROW + AT, ROW);
  }

  @Benchmark
  public void siteVariation() {
    kernels().raw().siteVariation(a, ROW, out, 4 * ROW + AT, ROW);
  }

  @Benchmark
  public void greenAlong() {
    kernels().raw().greenAlong(a, b, a, ROW, out, 4 * ROW + AT, ROW);
  }

  @Benchmark
  public void differenceAlong() {
    kernels().raw().differenceAlong(a, b, ROW, out, 4 * ROW + AT, ROW);
  }

  @Benchmark
  public void encode() {
    kernels().raw().encode(out, ROW);
  }
}
