package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.KernelProvider;
import jdk.incubator.vector.FloatVector;

/** The kernels that guard alignment, written as {@link VectorKernels} are. */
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

  static void calm(float[] source, int from, int step, float[] values, int at, int count) {
    checkFromIndexSize(at, count, values.length);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      calmOneSide(source, from + k, step, 1, values, at + k);
      calmOneSide(source, from + k, step, -1, values, at + k);
    }
    if (count < LANES) {
      KernelProvider.scalar().calm(source, from, step, values, at, count);
    }
  }

  /** The upper bound for a sign of 1, and the lower for -1. Both at once would be boxed. */
  private static void calmOneSide(
      float[] source, int from, int step, float sign, float[] values, int at) {
    FloatVector signs = EXACT.cast(broadcast(SPECIES, sign));
    FloatVector a = EXACT.cast(fromArray(SPECIES, source, from).mul(signs));
    FloatVector b = EXACT.cast(fromArray(SPECIES, source, from + step).mul(signs));
    FloatVector c = EXACT.cast(fromArray(SPECIES, source, from + 2 * step).mul(signs));
    FloatVector d = EXACT.cast(fromArray(SPECIES, source, from + 3 * step).mul(signs));
    FloatVector value = EXACT.cast(fromArray(SPECIES, values, at).mul(signs));
    FloatVector fromLeft = EXACT.cast(EXACT.cast(b.sub(a)).add(b));
    FloatVector fromRight = EXACT.cast(EXACT.cast(c.sub(d)).add(c));
    FloatVector most = EXACT.cast(EXACT.cast(b.max(c)).max(EXACT.cast(fromLeft.min(fromRight))));
    EXACT.cast(EXACT.cast(value.min(most)).mul(signs)).intoArray(values, at);
  }
}
