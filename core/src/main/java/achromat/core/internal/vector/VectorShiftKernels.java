package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.EXACT_MASK;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.MASK;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.ShiftKernels;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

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
      float[] source, int from, int step, float[] weights, float[] target, int to, int count) {
    checkFromIndexSize(to, count, target.length);
    if (count < LANES) {
      weighFew(source, from, step, weights, target, to, count);
      return;
    }
    for (int i = 0; i < count; i += LANES) {
      int k = Math.min(i, count - LANES) & MASK;
      int at = from + k;
      FloatVector a = EXACT.cast(fromArray(SPECIES, source, at + step));
      FloatVector b = EXACT.cast(fromArray(SPECIES, source, at + 2 * step));
      FloatVector c = EXACT.cast(fromArray(SPECIES, source, at + 3 * step));
      FloatVector d = EXACT.cast(fromArray(SPECIES, source, at + 4 * step));
      FloatVector sum =
          EXACT.cast(
              EXACT
                  .cast(fromArray(SPECIES, source, at))
                  .mul(EXACT.cast(fromArray(SPECIES, weights, k))));
      sum = EXACT.cast(a.fma(EXACT.cast(fromArray(SPECIES, weights, k + WEIGHTS_STEP)), sum));
      sum = EXACT.cast(b.fma(EXACT.cast(fromArray(SPECIES, weights, k + 2 * WEIGHTS_STEP)), sum));
      sum = EXACT.cast(c.fma(EXACT.cast(fromArray(SPECIES, weights, k + 3 * WEIGHTS_STEP)), sum));
      sum = EXACT.cast(d.fma(EXACT.cast(fromArray(SPECIES, weights, k + 4 * WEIGHTS_STEP)), sum));
      sum =
          EXACT.cast(
              EXACT
                  .cast(fromArray(SPECIES, source, at + 5 * step))
                  .fma(EXACT.cast(fromArray(SPECIES, weights, k + 5 * WEIGHTS_STEP)), sum));
      // A blend takes a third of the instructions of max(), which must mind NaN and the sign of 0.
      FloatVector left = EXACT.cast(EXACT.cast(b.sub(a)).add(b));
      FloatVector right = EXACT.cast(EXACT.cast(c.sub(d)).add(c));
      VectorMask<Float> falls = EXACT_MASK.cast(right.lt(left));
      FloatVector peak = EXACT.cast(left.blend(right, falls));
      FloatVector trough = EXACT.cast(right.blend(left, falls));
      VectorMask<Float> rises = EXACT_MASK.cast(b.lt(c));
      FloatVector higher = EXACT.cast(b.blend(c, rises));
      FloatVector lower = EXACT.cast(c.blend(b, rises));
      FloatVector most = EXACT.cast(higher.blend(peak, EXACT_MASK.cast(higher.lt(peak))));
      FloatVector least = EXACT.cast(lower.blend(trough, EXACT_MASK.cast(trough.lt(lower))));
      sum = EXACT.cast(sum.blend(most, EXACT_MASK.cast(most.lt(sum))));
      EXACT.cast(sum.blend(least, EXACT_MASK.cast(sum.lt(least)))).intoArray(target, to + k);
    }
  }

  private static void weighFew(
      float[] source, int from, int step, float[] weights, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      float sum = source[from + i] * weights[i];
      for (int t = 1; t < TAPS; t++) {
        sum = Math.fma(source[from + i + t * step], weights[i + t * WEIGHTS_STEP], sum);
      }
      target[to + i] = ShiftKernels.calm(sum, source, from + i + step, step);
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
