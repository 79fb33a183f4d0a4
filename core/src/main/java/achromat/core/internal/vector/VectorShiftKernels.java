package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.KernelProvider;
import achromat.core.internal.ShiftKernels;
import jdk.incubator.vector.FloatVector;

/** The kernels that move a channel, written as {@link VectorKernels} are. */
final class VectorShiftKernels implements ShiftKernels {
  @Override
  public void quartic(
      float[] c,
      int at,
      float[] values,
      int from,
      float origin,
      float[] target,
      int to,
      int count) {
    checkFromIndexSize(to, count, target.length);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      FloatVector x =
          EXACT.cast(fromArray(SPECIES, values, from + k).sub(broadcast(SPECIES, origin)));
      FloatVector value =
          broadcast(SPECIES, c[at])
              .fma(x, broadcast(SPECIES, c[at + 1]))
              .fma(x, broadcast(SPECIES, c[at + 2]))
              .fma(x, broadcast(SPECIES, c[at + 3]))
              .fma(x, broadcast(SPECIES, c[at + 4]));
      EXACT.cast(value).intoArray(target, to + k);
    }
    for (int i = 0; i < count && count < LANES; i++) {
      float x = values[from + i] - origin;
      float value = Math.fma(Math.fma(c[at], x, c[at + 1]), x, c[at + 2]);
      target[to + i] = Math.fma(Math.fma(value, x, c[at + 3]), x, c[at + 4]);
    }
  }

  @Override
  public void weigh(
      float[] source,
      int from,
      int step,
      float[] weights,
      int weightsStep,
      float[] target,
      int to,
      int count) {
    checkFromIndexSize(to, count, target.length);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      FloatVector sum = fromArray(SPECIES, source, from + k).mul(fromArray(SPECIES, weights, k));
      sum =
          fromArray(SPECIES, source, from + k + step)
              .fma(fromArray(SPECIES, weights, k + weightsStep), EXACT.cast(sum));
      sum =
          fromArray(SPECIES, source, from + k + 2 * step)
              .fma(fromArray(SPECIES, weights, k + 2 * weightsStep), EXACT.cast(sum));
      sum =
          fromArray(SPECIES, source, from + k + 3 * step)
              .fma(fromArray(SPECIES, weights, k + 3 * weightsStep), EXACT.cast(sum));
      sum =
          fromArray(SPECIES, source, from + k + 4 * step)
              .fma(fromArray(SPECIES, weights, k + 4 * weightsStep), EXACT.cast(sum));
      sum =
          fromArray(SPECIES, source, from + k + 5 * step)
              .fma(fromArray(SPECIES, weights, k + 5 * weightsStep), EXACT.cast(sum));
      EXACT.cast(sum).intoArray(target, to + k);
    }
    for (int i = 0; i < count && count < LANES; i++) {
      float sum = source[from + i] * weights[i];
      for (int t = 1; t < TAPS; t++) {
        sum = Math.fma(source[from + i + t * step], weights[i + t * weightsStep], sum);
      }
      target[to + i] = sum;
    }
  }

  @Override
  public void calm(float[] source, int from, int step, float[] values, int at, int count) {
    checkFromIndexSize(at, count, values.length);
    if (count < LANES) {
      KernelProvider.scalar().shifts().calm(source, from, step, values, at, count);
      return;
    }
    calmOneSide(source, from, step, 1, values, at, count);
    calmOneSide(source, from, step, -1, values, at, count);
  }

  /**
   * The upper bound for a sign of 1, and the lower for -1. Both at once would be boxed. A blend
   * takes a third of the instructions of max(), which must mind NaN and the sign of zero.
   */
  private static void calmOneSide(
      float[] source, int from, int step, float sign, float[] values, int at, int count) {
    FloatVector signs = EXACT.cast(broadcast(SPECIES, sign));
    for (int i = 0; i < count; i += LANES) {
      int k = Math.min(i, count - LANES);
      FloatVector a = EXACT.cast(fromArray(SPECIES, source, from + k).mul(signs));
      FloatVector b = EXACT.cast(fromArray(SPECIES, source, from + k + step).mul(signs));
      FloatVector c = EXACT.cast(fromArray(SPECIES, source, from + k + 2 * step).mul(signs));
      FloatVector d = EXACT.cast(fromArray(SPECIES, source, from + k + 3 * step).mul(signs));
      FloatVector value = EXACT.cast(fromArray(SPECIES, values, at + k).mul(signs));
      FloatVector left = EXACT.cast(EXACT.cast(b.sub(a)).add(b));
      FloatVector right = EXACT.cast(EXACT.cast(c.sub(d)).add(c));
      FloatVector peak = EXACT.cast(left.blend(right, right.lt(left)));
      FloatVector higher = EXACT.cast(b.blend(c, b.lt(c)));
      FloatVector most = EXACT.cast(higher.blend(peak, higher.lt(peak)));
      FloatVector kept = EXACT.cast(value.blend(most, most.lt(value)));
      EXACT.cast(kept.mul(signs)).intoArray(values, at + k);
    }
  }

  @Override
  public void addSlopeProduct(
      float[] first, float[] second, int from, int rowStep, float[] target, int to, int count) {
    checkFromIndexSize(to, count, target.length);
    addDifferenceProduct(first, second, from, 1, target, to, count);
    addDifferenceProduct(first, second, from, rowStep, target, to, count);
  }

  private static void addDifferenceProduct(
      float[] first, float[] second, int from, int step, float[] target, int to, int count) {
    int i = 0;
    for (int at = from; i <= count - LANES; i += LANES, at += LANES) {
      FloatVector a =
          EXACT.cast(
              fromArray(SPECIES, first, at + step).sub(fromArray(SPECIES, first, at - step)));
      FloatVector b =
          EXACT.cast(
              fromArray(SPECIES, second, at + step).sub(fromArray(SPECIES, second, at - step)));
      FloatVector size = EXACT.cast(EXACT.cast(a.mul(b)).abs());
      EXACT.cast(fromArray(SPECIES, target, to + i).add(size)).intoArray(target, to + i);
    }
    for (int at = from + i; i < count; i++, at++) {
      float a = first[at + step] - first[at - step];
      target[to + i] += Math.abs(a * (second[at + step] - second[at - step]));
    }
  }
}
