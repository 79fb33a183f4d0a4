package achromat.core.internal.vector;

import static achromat.core.internal.LayerKernels.QUICK_STEP;
import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.MASK;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * Blocks of a matrix product: a few pixels by one or two vectors of channels, added to earlier sums
 * in registers. They are written out, with one loop each, because Java 17 boxes a vector that
 * passes through an array, a call or a nested loop, and then runs fifty times slower.
 */
final class MatrixBlocks {
  private MatrixBlocks() {}

  /** Six pixels by one vector, for what the wider block leaves over. */
  static void one(
      float[] source,
      int from,
      int pixelStep,
      int depth,
      float[] weights,
      int weightsAt,
      int channels,
      float[] sums,
      int sumsAt,
      int sumsStep,
      float[] target,
      int to) {
    FloatVector a0 = fromArray(SPECIES, sums, sumsAt);
    FloatVector a1 = fromArray(SPECIES, sums, sumsAt + sumsStep);
    FloatVector a2 = fromArray(SPECIES, sums, sumsAt + 2 * sumsStep);
    FloatVector a3 = fromArray(SPECIES, sums, sumsAt + 3 * sumsStep);
    FloatVector a4 = fromArray(SPECIES, sums, sumsAt + 4 * sumsStep);
    FloatVector a5 = fromArray(SPECIES, sums, sumsAt + 5 * sumsStep);
    for (int k = from, w = weightsAt; k < from + depth; k++, w += channels) {
      FloatVector a = fromArray(SPECIES, weights, w);
      FloatVector value = broadcast(SPECIES, source[k]);
      a0 = value.fma(a, EXACT.cast(a0));
      value = broadcast(SPECIES, source[k + pixelStep]);
      a1 = value.fma(a, EXACT.cast(a1));
      value = broadcast(SPECIES, source[k + 2 * pixelStep]);
      a2 = value.fma(a, EXACT.cast(a2));
      value = broadcast(SPECIES, source[k + 3 * pixelStep]);
      a3 = value.fma(a, EXACT.cast(a3));
      value = broadcast(SPECIES, source[k + 4 * pixelStep]);
      a4 = value.fma(a, EXACT.cast(a4));
      value = broadcast(SPECIES, source[k + 5 * pixelStep]);
      a5 = value.fma(a, EXACT.cast(a5));
    }
    EXACT.cast(a0).intoArray(target, to);
    EXACT.cast(a1).intoArray(target, to + channels);
    EXACT.cast(a2).intoArray(target, to + 2 * channels);
    EXACT.cast(a3).intoArray(target, to + 3 * channels);
    EXACT.cast(a4).intoArray(target, to + 4 * channels);
    EXACT.cast(a5).intoArray(target, to + 5 * channels);
  }

  /** Six pixels by two vectors. The compiler loads all operands first, so it needs 20 registers. */
  static void two(
      float[] source,
      int from,
      int pixelStep,
      int depth,
      float[] weights,
      int weightsAt,
      int channels,
      float[] sums,
      int sumsAt,
      int sumsStep,
      float[] target,
      int to) {
    FloatVector a0 = fromArray(SPECIES, sums, sumsAt);
    FloatVector b0 = fromArray(SPECIES, sums, sumsAt + LANES);
    FloatVector a1 = fromArray(SPECIES, sums, sumsAt + sumsStep);
    FloatVector b1 = fromArray(SPECIES, sums, sumsAt + sumsStep + LANES);
    FloatVector a2 = fromArray(SPECIES, sums, sumsAt + 2 * sumsStep);
    FloatVector b2 = fromArray(SPECIES, sums, sumsAt + 2 * sumsStep + LANES);
    FloatVector a3 = fromArray(SPECIES, sums, sumsAt + 3 * sumsStep);
    FloatVector b3 = fromArray(SPECIES, sums, sumsAt + 3 * sumsStep + LANES);
    FloatVector a4 = fromArray(SPECIES, sums, sumsAt + 4 * sumsStep);
    FloatVector b4 = fromArray(SPECIES, sums, sumsAt + 4 * sumsStep + LANES);
    FloatVector a5 = fromArray(SPECIES, sums, sumsAt + 5 * sumsStep);
    FloatVector b5 = fromArray(SPECIES, sums, sumsAt + 5 * sumsStep + LANES);
    for (int k = from, w = weightsAt; k < from + depth; k++, w += channels) {
      FloatVector a = fromArray(SPECIES, weights, w);
      FloatVector b = fromArray(SPECIES, weights, w + LANES);
      FloatVector value = broadcast(SPECIES, source[k]);
      a0 = value.fma(a, EXACT.cast(a0));
      b0 = value.fma(b, EXACT.cast(b0));
      value = broadcast(SPECIES, source[k + pixelStep]);
      a1 = value.fma(a, EXACT.cast(a1));
      b1 = value.fma(b, EXACT.cast(b1));
      value = broadcast(SPECIES, source[k + 2 * pixelStep]);
      a2 = value.fma(a, EXACT.cast(a2));
      b2 = value.fma(b, EXACT.cast(b2));
      value = broadcast(SPECIES, source[k + 3 * pixelStep]);
      a3 = value.fma(a, EXACT.cast(a3));
      b3 = value.fma(b, EXACT.cast(b3));
      value = broadcast(SPECIES, source[k + 4 * pixelStep]);
      a4 = value.fma(a, EXACT.cast(a4));
      b4 = value.fma(b, EXACT.cast(b4));
      value = broadcast(SPECIES, source[k + 5 * pixelStep]);
      a5 = value.fma(a, EXACT.cast(a5));
      b5 = value.fma(b, EXACT.cast(b5));
    }
    EXACT.cast(a0).intoArray(target, to);
    EXACT.cast(b0).intoArray(target, to + LANES);
    EXACT.cast(a1).intoArray(target, to + channels);
    EXACT.cast(b1).intoArray(target, to + channels + LANES);
    EXACT.cast(a2).intoArray(target, to + 2 * channels);
    EXACT.cast(b2).intoArray(target, to + 2 * channels + LANES);
    EXACT.cast(a3).intoArray(target, to + 3 * channels);
    EXACT.cast(b3).intoArray(target, to + 3 * channels + LANES);
    EXACT.cast(a4).intoArray(target, to + 4 * channels);
    EXACT.cast(b4).intoArray(target, to + 4 * channels + LANES);
    EXACT.cast(a5).intoArray(target, to + 5 * channels);
    EXACT.cast(b5).intoArray(target, to + 5 * channels + LANES);
  }

  /** Four pixels by two vectors, for a CPU with 16 registers. */
  static void twoShort(
      float[] source,
      int from,
      int pixelStep,
      int depth,
      float[] weights,
      int weightsAt,
      int channels,
      float[] sums,
      int sumsAt,
      int sumsStep,
      float[] target,
      int to) {
    FloatVector a0 = fromArray(SPECIES, sums, sumsAt);
    FloatVector b0 = fromArray(SPECIES, sums, sumsAt + LANES);
    FloatVector a1 = fromArray(SPECIES, sums, sumsAt + sumsStep);
    FloatVector b1 = fromArray(SPECIES, sums, sumsAt + sumsStep + LANES);
    FloatVector a2 = fromArray(SPECIES, sums, sumsAt + 2 * sumsStep);
    FloatVector b2 = fromArray(SPECIES, sums, sumsAt + 2 * sumsStep + LANES);
    FloatVector a3 = fromArray(SPECIES, sums, sumsAt + 3 * sumsStep);
    FloatVector b3 = fromArray(SPECIES, sums, sumsAt + 3 * sumsStep + LANES);
    for (int k = from, w = weightsAt; k < from + depth; k++, w += channels) {
      int at = w & MASK;
      FloatVector a = fromArray(SPECIES, weights, at);
      FloatVector b = fromArray(SPECIES, weights, at + LANES);
      FloatVector value = broadcast(SPECIES, source[k]);
      a0 = value.fma(a, EXACT.cast(a0));
      b0 = value.fma(b, EXACT.cast(b0));
      value = broadcast(SPECIES, source[k + pixelStep]);
      a1 = value.fma(a, EXACT.cast(a1));
      b1 = value.fma(b, EXACT.cast(b1));
      value = broadcast(SPECIES, source[k + 2 * pixelStep]);
      a2 = value.fma(a, EXACT.cast(a2));
      b2 = value.fma(b, EXACT.cast(b2));
      value = broadcast(SPECIES, source[k + 3 * pixelStep]);
      a3 = value.fma(a, EXACT.cast(a3));
      b3 = value.fma(b, EXACT.cast(b3));
    }
    EXACT.cast(a0).intoArray(target, to);
    EXACT.cast(b0).intoArray(target, to + LANES);
    EXACT.cast(a1).intoArray(target, to + channels);
    EXACT.cast(b1).intoArray(target, to + channels + LANES);
    EXACT.cast(a2).intoArray(target, to + 2 * channels);
    EXACT.cast(b2).intoArray(target, to + 2 * channels + LANES);
    EXACT.cast(a3).intoArray(target, to + 3 * channels);
    EXACT.cast(b3).intoArray(target, to + 3 * channels + LANES);
  }

  /**
   * Six pixels by two vectors in 16 registers, for pixels that are {@link LayerKernels#QUICK_STEP}
   * apart and start from a bias. Their addresses then need no registers. And since the loop is no
   * counted one, its bounds checks stay in it, which keeps the compiler from loading all operands
   * first.
   */
  static void twoQuick(
      float[] source,
      int from,
      int depth,
      float[] weights,
      int weightsAt,
      float[] bias,
      int biasAt,
      float[] target,
      int to) {
    int channels = bias.length;
    FloatVector a0 = fromArray(SPECIES, bias, biasAt);
    FloatVector b0 = fromArray(SPECIES, bias, biasAt + LANES);
    FloatVector a1 = a0, a2 = a0, a3 = a0, a4 = a0, a5 = a0;
    FloatVector b1 = b0, b2 = b0, b3 = b0, b4 = b0, b5 = b0;
    int next = from;
    int w = weightsAt;
    do {
      int k = next & MASK;
      FloatVector a = fromArray(SPECIES, weights, w & MASK);
      FloatVector b = fromArray(SPECIES, weights, (w & MASK) + LANES);
      FloatVector value = broadcast(SPECIES, source[k]);
      a0 = value.fma(a, EXACT.cast(a0));
      b0 = value.fma(b, EXACT.cast(b0));
      value = broadcast(SPECIES, source[k + QUICK_STEP]);
      a1 = value.fma(a, EXACT.cast(a1));
      b1 = value.fma(b, EXACT.cast(b1));
      value = broadcast(SPECIES, source[k + 2 * QUICK_STEP]);
      a2 = value.fma(a, EXACT.cast(a2));
      b2 = value.fma(b, EXACT.cast(b2));
      value = broadcast(SPECIES, source[k + 3 * QUICK_STEP]);
      a3 = value.fma(a, EXACT.cast(a3));
      b3 = value.fma(b, EXACT.cast(b3));
      value = broadcast(SPECIES, source[k + 4 * QUICK_STEP]);
      a4 = value.fma(a, EXACT.cast(a4));
      b4 = value.fma(b, EXACT.cast(b4));
      value = broadcast(SPECIES, source[k + 5 * QUICK_STEP]);
      a5 = value.fma(a, EXACT.cast(a5));
      b5 = value.fma(b, EXACT.cast(b5));
      w += channels;
    } while (++next != from + depth);
    int out = to & MASK;
    EXACT.cast(a0).intoArray(target, out);
    EXACT.cast(b0).intoArray(target, out + LANES);
    out = (out + channels) & MASK;
    EXACT.cast(a1).intoArray(target, out);
    EXACT.cast(b1).intoArray(target, out + LANES);
    out = (out + channels) & MASK;
    EXACT.cast(a2).intoArray(target, out);
    EXACT.cast(b2).intoArray(target, out + LANES);
    out = (out + channels) & MASK;
    EXACT.cast(a3).intoArray(target, out);
    EXACT.cast(b3).intoArray(target, out + LANES);
    out = (out + channels) & MASK;
    EXACT.cast(a4).intoArray(target, out);
    EXACT.cast(b4).intoArray(target, out + LANES);
    out = (out + channels) & MASK;
    EXACT.cast(a5).intoArray(target, out);
    EXACT.cast(b5).intoArray(target, out + LANES);
  }
}
