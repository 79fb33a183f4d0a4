package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.KernelProvider;
import jdk.incubator.vector.FloatVector;

/**
 * The kernels that work on each value, or on its four neighbours, written as {@link VectorKernels}
 * are.
 */
final class VectorPointKernels {
  private VectorPointKernels() {}

  static void product(
      float[] first, int firstAt, float[] second, int secondAt, float[] target, int to, int count) {
    checkFromIndexSize(to, count, target.length);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector factor = EXACT.cast(fromArray(SPECIES, second, secondAt + i));
      EXACT.cast(fromArray(SPECIES, first, firstAt + i).mul(factor)).intoArray(target, to + i);
    }
    KernelProvider.scalar()
        .product(first, firstAt + i, second, secondAt + i, target, to + i, count - i);
  }

  static void slope(float[] source, int from, int rowStep, float[] target, int to, int count) {
    checkFromIndexSize(to, count, target.length);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      int at = from + k;
      FloatVector across =
          EXACT.cast(fromArray(SPECIES, source, at + 1).sub(fromArray(SPECIES, source, at - 1)));
      FloatVector down =
          EXACT.cast(
              fromArray(SPECIES, source, at + rowStep)
                  .sub(fromArray(SPECIES, source, at - rowStep)));
      FloatVector squared = EXACT.cast(across.mul(across).add(EXACT.cast(down.mul(down))));
      EXACT.cast(squared.sqrt()).intoArray(target, to + k);
    }
    if (count < LANES) {
      KernelProvider.scalar().slope(source, from, rowStep, target, to, count);
    }
  }

  static void rampOfRatio(float[] values, float[] divisors, float floor, float start, int count) {
    checkFromIndexSize(0, count, values.length);
    FloatVector floors = EXACT.cast(broadcast(SPECIES, floor));
    FloatVector starts = EXACT.cast(broadcast(SPECIES, start));
    FloatVector one = EXACT.cast(broadcast(SPECIES, 1));
    FloatVector zero = EXACT.cast(broadcast(SPECIES, 0));
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector divisor = EXACT.cast(EXACT.cast(fromArray(SPECIES, divisors, i)).add(floors));
      FloatVector ratio = EXACT.cast(EXACT.cast(fromArray(SPECIES, values, i)).div(divisor));
      FloatVector ramp = EXACT.cast(EXACT.cast(ratio.sub(starts)).min(one));
      EXACT.cast(ramp.max(zero)).intoArray(values, i);
    }
    for (; i < count; i++) {
      values[i] = Math.max(0, Math.min(1, values[i] / (divisors[i] + floor) - start));
    }
  }

  static void ramp(float[] values, float start, float gain, int count) {
    checkFromIndexSize(0, count, values.length);
    FloatVector starts = EXACT.cast(broadcast(SPECIES, start));
    FloatVector gains = EXACT.cast(broadcast(SPECIES, gain));
    FloatVector one = EXACT.cast(broadcast(SPECIES, 1));
    FloatVector zero = EXACT.cast(broadcast(SPECIES, 0));
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector ramp = EXACT.cast(fromArray(SPECIES, values, i).sub(starts).mul(gains).min(one));
      EXACT.cast(ramp.max(zero)).intoArray(values, i);
    }
    for (; i < count; i++) {
      values[i] = Math.max(0, Math.min(1, (values[i] - start) * gain));
    }
  }

  static void draw(
      float[] values,
      float[] guide,
      int at,
      float[] gates,
      float[] adds,
      float[] shares,
      int from,
      int count) {
    checkFromIndexSize(at, count, values.length);
    FloatVector one = EXACT.cast(broadcast(SPECIES, 1));
    FloatVector zero = EXACT.cast(broadcast(SPECIES, 0));
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector given = EXACT.cast(fromArray(SPECIES, values, at + i));
      FloatVector value = EXACT.cast(EXACT.cast(given.min(one)).max(zero));
      FloatVector towards = EXACT.cast(fromArray(SPECIES, guide, at + i).min(one).max(zero));
      FloatVector pull =
          EXACT.cast(fromArray(SPECIES, gates, from + i).mul(EXACT.cast(value.sub(towards))));
      FloatVector way =
          EXACT.cast(
              fromArray(SPECIES, adds, from + i)
                  .add(value)
                  .sub(pull)
                  .min(one)
                  .max(zero)
                  .sub(value));
      EXACT
          .cast(fromArray(SPECIES, shares, from + i).mul(way).add(given))
          .intoArray(values, at + i);
    }
    KernelProvider.scalar().draw(values, guide, at + i, gates, adds, shares, from + i, count - i);
  }
}
