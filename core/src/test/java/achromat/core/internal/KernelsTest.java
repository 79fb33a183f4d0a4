package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Each vector kernel against its scalar twin, on every length of tail. */
@PropertyDefaults(tries = 40)
class KernelsTest {
  private static final int SIZE = 6 * LayerKernels.RUN_STEP;
  private static final float[] A = noise(1);
  private static final float[] B = noise(2);
  private static final float[] LIGHT = positive(noise(4));
  private static final float[] SHADE = positive(noise(5));

  private static float[] positive(float[] values) {
    KernelProvider.scalar().squareRoots(values, SIZE);
    return values;
  }

  private static float[] noise(long seed) {
    Random random = new Random(seed);
    float[] values = new float[SIZE];
    for (int i = 0; i < SIZE; i++) {
      values[i] = 2 * random.nextFloat() - 1;
    }
    return values;
  }

  private static float[] first(int count) {
    return Arrays.copyOf(B, count);
  }

  /** The whole target is compared, so a write past the end shows too. */
  private static void assertTwins(BiConsumer<Kernels, float[]> call) {
    float[] vector = noise(3);
    float[] scalar = noise(3);
    call.accept(KernelProvider.best(), vector);
    call.accept(KernelProvider.scalar(), scalar);
    assertThat(Arrays.mismatch(scalar, noise(3))).isNotNegative();
    assertThat(KernelProvider.scalar().largestMix(1, vector, -1, scalar, SIZE)).isLessThan(2e-5f);
  }

  /** Under the launcher's options this has the kernels compiled, as a correction does. */
  @BeforeContainer
  static void warmUp() {
    WarmUp.kernels();
  }

  @Example
  void vectorKernelsAreInUse() {
    assertThat(KernelProvider.best().lanes()).isGreaterThanOrEqualTo(4);
  }

  @Example
  void aKernelThatWouldWriteOutsideItsTargetWritesNothing() {
    float[] target = new float[40];

    assertThatThrownBy(() -> KernelProvider.best().mix(1, A, 0, 1, B, 0, target, 0, 64))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(target).containsOnly(0);
  }

  @Property(seed = "1")
  void correlate(@ForAll @IntRange(min = 1, max = 200) int count) {
    assertTwins(
        (k, to) -> k.correlate(A, 50, 220, new int[] {-9, 0, 1, 300}, first(4), to, 3, 210, count));
  }

  @Property(seed = "2")
  void mix(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.mix(0.3f, A, 5, -2, to, 7, to, 7, count));
  }

  @Property(seed = "3")
  void interpolate(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.interpolate(A, 5, 100, first(30), B, 40, 0.25f, to, 2, count));
  }

  @Property(seed = "4")
  void shifting(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.shifts().quartic(B, 5, A, 3, 0.25f, to, 9, count));
    assertTwins((k, to) -> k.shifts().weigh(A, 5, 100, B, to, 2, count));
    assertTwins((k, to) -> k.shifts().addSlopeProduct(A, B, 100, 90, to, 7, count));
  }

  @Property(seed = "5")
  void squareRoots(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.squareRoots(to, count));
  }

  @Property(seed = "6")
  void extremes(@ForAll @IntRange(min = 1, max = 70) int width) {
    assertTwins((k, to) -> k.extreme(A, 3, 80, 160, true, to, 5, width));
    assertTwins((k, to) -> k.extreme(A, 3, 1, 9, false, to, 5, width));
  }

  @Property(seed = "7")
  void clamp(@ForAll @IntRange(min = 1, max = 70) int count) {
    float[] most = first(80);
    KernelProvider.scalar().mix(1, A, 0, 0.1f, B, 0, most, 0, 80);
    assertTwins((k, to) -> k.clamp(to, 4, A, most, 2, count));
  }

  @Property(seed = "12")
  void clip(@ForAll @IntRange(min = 1, max = 70) int count) {
    float[] originals = new float[80];
    KernelProvider.scalar().mix(2, A, 0, 0, A, 0, originals, 0, 80);
    assertTwins(
        (k, to) -> {
          k.mix(3, B, 0, 0, B, 0, to, 4, count);
          k.clip(to, 4, originals, 2, count);
        });
  }

  @Property(seed = "8")
  void largestMix(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> to[0] = k.largestMix(0.6f, A, -0.8f, B, count));
  }

  @Property(seed = "9")
  void multiply(
      @ForAll @IntRange(min = 1, max = 5) int blocks,
      @ForAll @IntRange(min = 1, max = 3) int rows,
      @ForAll @IntRange(min = 1, max = 40) int depth) {
    int[] starts = Arrays.copyOf(new int[] {900, 0, 500}, rows);
    assertTwins(
        (k, to) ->
            k.layers().multiply(A, 3, 11, starts, depth, B, 5, first(16 * blocks), to, 1, 12));
  }

  @Property(seed = "25")
  void multiplyAtTheQuickStep(
      @ForAll @IntRange(min = 1, max = 4) int blocks,
      @ForAll @IntRange(min = 1, max = 7) int units,
      @ForAll @IntRange(min = 1, max = 64) int depth) {
    int pixels = units * KernelProvider.best().layers().pixelUnit();
    assertTwins(
        (k, to) ->
            k.layers()
                .multiply(
                    A,
                    3,
                    LayerKernels.QUICK_STEP,
                    new int[] {9},
                    depth,
                    B,
                    5,
                    first(16 * blocks),
                    to,
                    1,
                    pixels));
  }

  @Property(seed = "10")
  void activate(@ForAll @IntRange(min = 1, max = 4) int blocks, @ForAll boolean relu) {

    assertTwins((k, to) -> k.layers().activate(A, 2, B, 7, 0.5f, relu, to, 1, 48 * blocks));
  }

  @Property(seed = "11")
  void winograd(@ForAll @IntRange(min = 1, max = 4) int blocks) {
    int[] runs = {140, 210, 280, 350, 0, 70};
    assertTwins((k, to) -> k.layers().winogradIn(A, 1, runs, 280, to, 2, 64, 16 * blocks, 5));
    assertTwins((k, to) -> k.layers().winogradOut(A, 1, 64, to, 2, 70, 280, 16 * blocks, 5));
  }

  @Property(seed = "13")
  void product(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.product(A, 5, to, 7, to, 7, count));
  }

  @Property(seed = "14")
  void slope(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.slope(A, 100, 90, to, 7, count));
  }

  @Property(seed = "15")
  void rampOfRatio(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.rampOfRatio(to, A, 1.2f, -0.4f, count));
  }

  @Property(seed = "17")
  void scale(@ForAll @IntRange(min = 1, max = 4) int blocks, @ForAll @IntRange(max = 2) int shift) {
    assertTwins((k, to) -> k.layers().scale(A, 2, B, 300, -3, shift, 16 * blocks, to, 1, 21));
  }

  @Property(seed = "18")
  void addVariation(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.addVariation(A, 100, 90, 0.7f, to, 7, count));
  }

  @Property(seed = "19")
  void limit(@ForAll @IntRange(min = 1, max = 70) int count, @ForAll boolean above) {
    assertTwins(
        (k, to) -> {
          k.mix(3, B, 100, 0, B, 0, to, 4, count);
          k.limit(A, 400, 4, 320, above ? 1 : -1, B, to, 4, count);
        });
  }

  @Property(seed = "20")
  void winogradEnd(@ForAll @IntRange(min = 1, max = 4) int blocks, @ForAll boolean relu) {
    int[] runs = {140, 210, 0, 70};
    assertTwins(
        (k, to) ->
            k.layers()
                .winogradEnd(
                    A, 1, B, new int[] {5, 300, 90, 700}, 0.5f, relu, to, runs, 16 * blocks));
  }

  @Property(seed = "21")
  void ramp(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins((k, to) -> k.ramp(to, -0.4f, 1.2f, count));
  }

  @Property(seed = "24")
  void draw(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins(
        (k, to) -> {
          k.mix(2, B, 200, 0, B, 0, to, 4, count);
          k.draw(to, A, 4, LIGHT, B, SHADE, 9, count);
        });
  }

  @Property(seed = "22")
  void demosaicing(@ForAll @IntRange(min = 1, max = 70) int count, @ForAll boolean down) {
    int step = down ? 90 : 1;
    assertTwins((k, to) -> k.raw().roughness(LIGHT, step, to, 400, count));
    assertTwins((k, to) -> k.raw().preference(LIGHT, step, SHADE, 91, to, 400, count));
    assertTwins((k, to) -> k.raw().decide(LIGHT, 90, to, 400, count));
    assertTwins((k, to) -> k.raw().siteVariation(LIGHT, step, to, 400, count));
    assertTwins((k, to) -> k.raw().greenAlong(A, LIGHT, SHADE, step, to, 400, count));
    assertTwins((k, to) -> k.raw().differenceAlong(A, B, step, to, 400, count));
  }

  @Property(seed = "23")
  void encode(@ForAll @IntRange(min = 1, max = 70) int count) {
    assertTwins(
        (k, to) -> {
          k.mix(1.5f, B, 0, 0, B, 0, to, 0, count);
          k.raw().encode(to, count);
        });
  }

  @Example
  void encodingFollowsTheStandardsCurveFromBlackToWhite() {
    float[] values = new float[4001];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.pow(i / 4000.0, 3);
    }

    KernelProvider.best().raw().encode(values, values.length);

    for (int i = 0; i < values.length; i++) {
      double light = Math.pow(i / 4000.0, 3);
      double wanted = light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
      assertThat(Math.abs(values[i] - wanted)).isLessThan(2e-6);
    }
  }
}
