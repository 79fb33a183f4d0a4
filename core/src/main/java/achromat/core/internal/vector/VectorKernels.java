package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.LayerKernels;
import achromat.core.internal.RawKernels;
import achromat.core.internal.ShiftKernels;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernels on the Vector API, at the CPU's preferred width. Scalar tails round exactly as the
 * vectors do, so a pixel's value does not depend on where in a tile it falls.
 *
 * <p>A vector that the compiler boxes is fifty times slower. So no vector goes to or from a method
 * of ours, which might not be inlined. And the casts to {@code EXACT}, which cost nothing, tell the
 * compiler classes that it would otherwise know only from profiles. They are enough without any
 * profile of the Vector API, which is how the launcher runs them. A chain of operations must start
 * from a load or a broadcast: a variable takes one operation, and then a cast. In a long kernel,
 * which the compiler inlines in stages, every load and mask takes a cast too. After a change, see
 * that {@code achromat benchmark kernels} still shows no allocation.
 *
 * <p>Each kernel checks once where it writes, since the launcher turns off the Vector API's check
 * of every access.
 */
public final class VectorKernels implements Kernels {

  private static final LayerKernels LAYERS = new VectorLayerKernels();
  private static final RawKernels RAW = new VectorRawKernels();
  private static final ShiftKernels SHIFTS = new VectorShiftKernels();

  /** Called by reflection, where the incubator module is present. */
  public VectorKernels() {
    if (LayerKernels.CHANNEL_UNIT % LANES != 0) {
      throw new IllegalStateException("vectors are wider than a block of channels");
    }
  }

  @Override
  public LayerKernels layers() {
    return LAYERS;
  }

  @Override
  public RawKernels raw() {
    return RAW;
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public ShiftKernels shifts() {
    return SHIFTS;
  }

  @Override
  public void correlate(
      float[] source,
      int from,
      int sourceStep,
      int[] offsets,
      float[] weights,
      float[] target,
      int to,
      int targetStep,
      int count) {
    checkFromIndexSize(to, (ROWS - 1) * targetStep + count, target.length);
    if (count < LANES) {
      FilterBlocks.few(source, from, sourceStep, offsets, weights, target, to, targetStep, count);
      return;
    }
    int i = 0;
    for (; i <= count - 2 * LANES; i += 2 * LANES) {
      FilterBlocks.two(source, from + i, sourceStep, offsets, weights, target, to + i, targetStep);
    }
    for (; i < count; i += LANES) {
      int k = Math.min(i, count - LANES);
      FilterBlocks.one(source, from + k, sourceStep, offsets, weights, target, to + k, targetStep);
    }
  }

  @Override
  public void mix(
      float a,
      float[] first,
      int firstAt,
      float b,
      float[] second,
      int secondAt,
      float[] target,
      int to,
      int count) {
    checkFromIndexSize(to, count, target.length);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector part =
          EXACT.cast(fromArray(SPECIES, second, secondAt + i).mul(broadcast(SPECIES, b)));
      FloatVector sum = fromArray(SPECIES, first, firstAt + i).fma(broadcast(SPECIES, a), part);
      EXACT.cast(sum).intoArray(target, to + i);
    }
    for (; i < count; i++) {
      target[to + i] = Math.fma(first[firstAt + i], a, second[secondAt + i] * b);
    }
  }

  @Override
  public void interpolate(
      float[] source,
      int from,
      int step,
      float[] quartics,
      float[] phases,
      int phasesAt,
      float origin,
      float[] target,
      int to,
      int count) {
    checkFromIndexSize(to, count, target.length);
    int i = 0;
    for (; i < count && count >= LANES; i += LANES) {
      int at = Math.min(i, count - LANES);
      interpolateOne(
          source, from + at, step, quartics, phases, phasesAt + at, origin, target, to + at);
    }
    for (; i < count; i++) {
      float phase = phases[phasesAt + i] - origin;
      float sum = 0;
      for (int q = 0, at = from + i; q < quartics.length; q += 5, at += step) {
        float weight = quartics[q];
        for (int k = 1; k < 5; k++) {
          weight = Math.fma(weight, phase, quartics[q + k]);
        }
        sum = Math.fma(weight, source[at], sum);
      }
      target[to + i] = sum;
    }
  }

  private static void interpolateOne(
      float[] source,
      int from,
      int step,
      float[] quartics,
      float[] phases,
      int phasesAt,
      float origin,
      float[] target,
      int to) {
    FloatVector phase =
        EXACT.cast(fromArray(SPECIES, phases, phasesAt).sub(broadcast(SPECIES, origin)));
    FloatVector sum = broadcast(SPECIES, 0);
    for (int q = 0, at = from; q < quartics.length; q += 5, at += step) {
      FloatVector weight =
          broadcast(SPECIES, quartics[q])
              .fma(phase, broadcast(SPECIES, quartics[q + 1]))
              .fma(phase, broadcast(SPECIES, quartics[q + 2]))
              .fma(phase, broadcast(SPECIES, quartics[q + 3]))
              .fma(phase, broadcast(SPECIES, quartics[q + 4]));
      sum = weight.fma(fromArray(SPECIES, source, at), EXACT.cast(sum));
    }
    EXACT.cast(sum).intoArray(target, to);
  }

  @Override
  public void squareRoots(float[] values, int count) {
    checkFromIndexSize(0, count, values.length);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      EXACT.cast(fromArray(SPECIES, values, i).abs().sqrt()).intoArray(values, i);
    }
    for (; i < count; i++) {
      values[i] = (float) Math.sqrt(Math.abs(values[i]));
    }
  }

  @Override
  public void extreme(
      float[] source,
      int from,
      int second,
      int third,
      boolean largest,
      float[] target,
      int to,
      int count) {
    checkFromIndexSize(to, count, target.length);
    FloatVector sign = EXACT.cast(broadcast(SPECIES, largest ? 1 : -1));
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int at = Math.min(i, count - LANES);
      FloatVector a = EXACT.cast(fromArray(SPECIES, source, from + at).mul(sign));
      FloatVector b = EXACT.cast(fromArray(SPECIES, source, from + at + second).mul(sign));
      FloatVector c = EXACT.cast(fromArray(SPECIES, source, from + at + third).mul(sign));
      FloatVector best = EXACT.cast(a.blend(b, a.lt(b)));
      EXACT.cast(best.blend(c, best.lt(c)).mul(sign)).intoArray(target, to + at);
    }
    if (count < LANES) {
      KernelProvider.scalar().extreme(source, from, second, third, largest, target, to, count);
    }
  }

  @Override
  public void clamp(float[] values, int at, float[] least, float[] most, int boundsAt, int count) {
    checkFromIndexSize(at, count, values.length);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      EXACT
          .cast(
              fromArray(SPECIES, values, at + i)
                  .min(fromArray(SPECIES, most, boundsAt + i))
                  .max(fromArray(SPECIES, least, boundsAt + i)))
          .intoArray(values, at + i);
    }
    KernelProvider.scalar().clamp(values, at + i, least, most, boundsAt + i, count - i);
  }

  @Override
  public void clip(float[] values, int at, float[] originals, int originalsAt, int count) {
    checkFromIndexSize(at, count, values.length);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      FloatVector original = fromArray(SPECIES, originals, originalsAt + k);
      FloatVector most = EXACT.cast(original.max(broadcast(SPECIES, 1)));
      FloatVector least = EXACT.cast(original.min(broadcast(SPECIES, 0)));
      EXACT.cast(fromArray(SPECIES, values, at + k).min(most).max(least)).intoArray(values, at + k);
    }
    if (count < LANES) {
      KernelProvider.scalar().clip(values, at, originals, originalsAt, count);
    }
  }

  @Override
  public float largestMix(float a, float[] first, float b, float[] second, int count) {
    // Two at once, since each max() waits several instructions for the one before it.
    FloatVector most = broadcast(SPECIES, 0);
    int i = 0;
    for (; i <= count - 2 * LANES; i += 2 * LANES) {
      FloatVector one = EXACT.cast(fromArray(SPECIES, second, i).mul(broadcast(SPECIES, b)));
      FloatVector two =
          EXACT.cast(fromArray(SPECIES, second, i + LANES).mul(broadcast(SPECIES, b)));
      one = EXACT.cast(fromArray(SPECIES, first, i).fma(broadcast(SPECIES, a), one).abs());
      two = EXACT.cast(fromArray(SPECIES, first, i + LANES).fma(broadcast(SPECIES, a), two).abs());
      most = one.max(two).max(EXACT.cast(most));
    }
    float largest = EXACT.cast(most).reduceLanes(VectorOperators.MAX);
    for (; i < count; i++) {
      largest = Math.max(largest, Math.abs(Math.fma(first[i], a, second[i] * b)));
    }
    return largest;
  }

  @Override
  public void product(
      float[] first, int firstAt, float[] second, int secondAt, float[] target, int to, int count) {
    VectorPointKernels.product(first, firstAt, second, secondAt, target, to, count);
  }

  @Override
  public void slope(float[] source, int from, int rowStep, float[] target, int to, int count) {
    VectorPointKernels.slope(source, from, rowStep, target, to, count);
  }

  @Override
  public void rampOfRatio(float[] values, float[] divisors, float floor, float start, int count) {
    VectorPointKernels.rampOfRatio(values, divisors, floor, start, count);
  }

  @Override
  public void addVariation(
      float[] source, int from, int rowStep, float weight, float[] target, int to, int count) {
    VectorLimitKernels.addVariation(source, from, rowStep, weight, target, to, count);
  }

  @Override
  public void limit(
      float[] source,
      int from,
      int across,
      int down,
      float sign,
      float[] bounds,
      float[] changes,
      int at,
      int count) {
    VectorLimitKernels.limit(source, from, across, down, sign, bounds, changes, at, count);
  }

  @Override
  public void ramp(float[] values, float start, float gain, int count) {
    VectorPointKernels.ramp(values, start, gain, count);
  }

  @Override
  public void draw(
      float[] values,
      float[] guide,
      int at,
      float[] gates,
      float[] adds,
      float[] shares,
      int from,
      int count) {
    VectorPointKernels.draw(values, guide, at, gates, adds, shares, from, count);
  }
}
