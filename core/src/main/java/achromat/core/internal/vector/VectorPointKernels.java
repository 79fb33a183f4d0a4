package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.Kernels;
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
    Kernels.scalar().product(first, firstAt + i, second, secondAt + i, target, to + i, count - i);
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
      Kernels.scalar().slope(source, from, rowStep, target, to, count);
    }
  }

  static void rampOfRatio(float[] values, float[] divisors, float floor, float start, int count) {
    checkFromIndexSize(0, count, values.length);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector divisor =
          EXACT.cast(fromArray(SPECIES, divisors, i).add(broadcast(SPECIES, floor)));
      FloatVector ramp =
          EXACT.cast(fromArray(SPECIES, values, i).div(divisor).sub(broadcast(SPECIES, start)));
      EXACT.cast(ramp.min(broadcast(SPECIES, 1)).max(broadcast(SPECIES, 0))).intoArray(values, i);
    }
    for (; i < count; i++) {
      values[i] = Math.max(0, Math.min(1, values[i] / (divisors[i] + floor) - start));
    }
  }

  static void calm(float[] source, int from, int step, float[] values, int at, int count) {
    checkFromIndexSize(at, count, values.length);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      calmOne(source, from + k, step, values, at + k);
    }
    if (count < LANES) {
      Kernels.scalar().calm(source, from, step, values, at, count);
    }
  }

  private static void calmOne(float[] source, int from, int step, float[] values, int at) {
    FloatVector left = EXACT.cast(fromArray(SPECIES, source, from + step));
    FloatVector right = EXACT.cast(fromArray(SPECIES, source, from + 2 * step));
    FloatVector fromLeft = EXACT.cast(left.sub(fromArray(SPECIES, source, from)).add(left));
    FloatVector fromRight =
        EXACT.cast(right.sub(fromArray(SPECIES, source, from + 3 * step)).add(right));
    FloatVector least = EXACT.cast(left.min(right).min(EXACT.cast(fromLeft.max(fromRight))));
    FloatVector most = EXACT.cast(left.max(right).max(EXACT.cast(fromLeft.min(fromRight))));
    EXACT.cast(fromArray(SPECIES, values, at).min(most).max(least)).intoArray(values, at);
  }
}
