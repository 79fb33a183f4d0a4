package achromat.core.internal.vector;

import static achromat.core.internal.Kernels.ROWS;
import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.MASK;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** Blocks of a linear filter on four rows, written out as the {@link MatrixBlocks} are. */
final class FilterBlocks {
  private FilterBlocks() {}

  /** Two vectors of each row. */
  static void two(
      float[] source,
      int from,
      int step,
      int[] offsets,
      float[] weights,
      float[] target,
      int to,
      int targetStep) {
    FloatVector zero = broadcast(SPECIES, 0);
    FloatVector a0 = zero, a1 = zero, a2 = zero, a3 = zero;
    FloatVector b0 = zero, b1 = zero, b2 = zero, b3 = zero;
    for (int t = 0; t < offsets.length; t++) {
      FloatVector weight = broadcast(SPECIES, weights[t]);
      int at = (from + offsets[t]) & MASK;
      a0 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a0));
      b0 = fromArray(SPECIES, source, at + LANES).fma(weight, EXACT.cast(b0));
      at = (at + step) & MASK;
      a1 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a1));
      b1 = fromArray(SPECIES, source, at + LANES).fma(weight, EXACT.cast(b1));
      at = (at + step) & MASK;
      a2 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a2));
      b2 = fromArray(SPECIES, source, at + LANES).fma(weight, EXACT.cast(b2));
      at = (at + step) & MASK;
      a3 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a3));
      b3 = fromArray(SPECIES, source, at + LANES).fma(weight, EXACT.cast(b3));
    }
    int out = to & MASK;
    EXACT.cast(a0).intoArray(target, out);
    EXACT.cast(b0).intoArray(target, out + LANES);
    out = (out + targetStep) & MASK;
    EXACT.cast(a1).intoArray(target, out);
    EXACT.cast(b1).intoArray(target, out + LANES);
    out = (out + targetStep) & MASK;
    EXACT.cast(a2).intoArray(target, out);
    EXACT.cast(b2).intoArray(target, out + LANES);
    out = (out + targetStep) & MASK;
    EXACT.cast(a3).intoArray(target, out);
    EXACT.cast(b3).intoArray(target, out + LANES);
  }

  /** One vector of each row, for what the wider block leaves over. */
  static void one(
      float[] source,
      int from,
      int step,
      int[] offsets,
      float[] weights,
      float[] target,
      int to,
      int targetStep) {
    FloatVector zero = broadcast(SPECIES, 0);
    FloatVector a0 = zero, a1 = zero, a2 = zero, a3 = zero;
    for (int t = 0; t < offsets.length; t++) {
      FloatVector weight = broadcast(SPECIES, weights[t]);
      int at = (from + offsets[t]) & MASK;
      a0 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a0));
      at = (at + step) & MASK;
      a1 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a1));
      at = (at + step) & MASK;
      a2 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a2));
      at = (at + step) & MASK;
      a3 = fromArray(SPECIES, source, at).fma(weight, EXACT.cast(a3));
    }
    int out = to & MASK;
    EXACT.cast(a0).intoArray(target, out);
    out = (out + targetStep) & MASK;
    EXACT.cast(a1).intoArray(target, out);
    out = (out + targetStep) & MASK;
    EXACT.cast(a2).intoArray(target, out);
    out = (out + targetStep) & MASK;
    EXACT.cast(a3).intoArray(target, out);
  }

  /** Rows that fill no vector. */
  static void few(
      float[] source,
      int from,
      int step,
      int[] offsets,
      float[] weights,
      float[] target,
      int to,
      int targetStep,
      int count) {
    for (int k = 0; k < ROWS * count; k++) {
      int row = k % ROWS;
      int i = k / ROWS;
      float sum = 0;
      for (int t = 0; t < offsets.length; t++) {
        sum = Math.fma(weights[t], source[from + row * step + i + offsets[t]], sum);
      }
      target[to + row * targetStep + i] = sum;
    }
  }
}
