package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.MASK;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.LayerKernels;
import jdk.incubator.vector.FloatVector;

/** The layers' kernels on the Vector API, written as {@link VectorKernels} are. */
final class VectorLayerKernels implements LayerKernels {
  /** Vectors of 256 bits mean AVX2, with 16 registers. AVX-512 and NEON have 32. */
  private static final boolean FEW_REGISTERS = LANES == 8;

  private static final int PIXELS = FEW_REGISTERS ? 4 : 6;

  @Override
  public int pixelUnit() {
    return PIXELS;
  }

  @Override
  public void multiply(
      float[] source,
      int from,
      int pixelStep,
      int[] rows,
      int depth,
      float[] weights,
      int weightsAt,
      float[] bias,
      float[] target,
      int to,
      int pixels) {
    int channels = bias.length;
    checkFromIndexSize(to, pixels * channels, target.length);
    boolean quick = FEW_REGISTERS && pixelStep == QUICK_STEP && rows.length == 1 && depth > 0;
    int done = quick ? pixels / PIXEL_GROUP * PIXEL_GROUP : 0;
    for (int c = 0; c < channels; c += 2 * LANES) {
      for (int p = 0; p < done; p += 6) {
        MatrixBlocks.twoQuick(
            source,
            from + rows[0] + p * QUICK_STEP,
            depth,
            weights,
            weightsAt + c,
            bias,
            c,
            target,
            to + p * channels + c);
      }
      for (int row = 0; row < rows.length; row++) {
        float[] sums = row == 0 ? bias : target;
        int step = row == 0 ? 0 : channels;
        int w = weightsAt + row * depth * channels + c;
        for (int p = done; p < pixels; p += PIXELS) {
          int in = from + rows[row] + p * pixelStep;
          int out = to + p * channels + c;
          int at = row == 0 ? c : out;
          if (FEW_REGISTERS) {
            MatrixBlocks.twoShort(
                source, in, pixelStep, depth, weights, w, channels, sums, at, step, target, out);
          } else if (c + LANES < channels) {
            MatrixBlocks.two(
                source, in, pixelStep, depth, weights, w, channels, sums, at, step, target, out);
          } else {
            MatrixBlocks.one(
                source, in, pixelStep, depth, weights, w, channels, sums, at, step, target, out);
          }
        }
      }
    }
  }

  @Override
  public void activate(
      float[] sums,
      int from,
      float[] skip,
      int skipAt,
      float skipWeight,
      boolean relu,
      float[] target,
      int to,
      int count) {
    checkFromIndexSize(to, count, target.length);
    // A ReLU is (x + |x|) / 2, exactly, in half the instructions of max() or a blend.
    FloatVector ofSum = EXACT.cast(broadcast(SPECIES, relu ? 0.5f : 1));
    FloatVector ofMagnitude = EXACT.cast(broadcast(SPECIES, relu ? 0.5f : 0));
    FloatVector weight = EXACT.cast(broadcast(SPECIES, skipWeight));
    for (int i = 0; i < count; i += LANES) {
      FloatVector sum = fromArray(SPECIES, sums, from + i);
      sum = EXACT.cast(fromArray(SPECIES, skip, skipAt + i).fma(weight, sum));
      EXACT.cast(sum.abs().fma(ofMagnitude, EXACT.cast(sum.mul(ofSum)))).intoArray(target, to + i);
    }
  }

  @Override
  public void winogradIn(
      float[] source,
      int from,
      int[] runs,
      int sourceJump,
      float[] target,
      int to,
      int targetJump,
      int count,
      int repeats) {
    checkFromIndexSize(to, (repeats - 1) * targetJump + 5 * RUN_STEP + count, target.length);
    FloatVector two = EXACT.cast(broadcast(SPECIES, 2));
    FloatVector four = EXACT.cast(broadcast(SPECIES, 4));
    FloatVector minusTwo = EXACT.cast(broadcast(SPECIES, -2));
    FloatVector minusFour = EXACT.cast(broadcast(SPECIES, -4));
    int r0 = runs[0], r1 = runs[1], r2 = runs[2], r3 = runs[3], r4 = runs[4], r5 = runs[5];
    for (int i = 0; i < count; i += LANES) {
      for (int r = 0, at = from + i, next = to + i;
          r < repeats;
          r++, at += sourceJump, next += targetJump) {
        int out = next & MASK;
        FloatVector d0 = EXACT.cast(fromArray(SPECIES, source, at + r0));
        FloatVector d1 = EXACT.cast(fromArray(SPECIES, source, at + r1));
        FloatVector d2 = EXACT.cast(fromArray(SPECIES, source, at + r2));
        FloatVector d3 = EXACT.cast(fromArray(SPECIES, source, at + r3));
        FloatVector d4 = EXACT.cast(fromArray(SPECIES, source, at + r4));
        FloatVector d5 = EXACT.cast(fromArray(SPECIES, source, at + r5));
        FloatVector even = EXACT.cast(d2.fma(minusFour, d4));
        FloatVector odd = EXACT.cast(d1.fma(minusFour, d3));
        FloatVector farEven = EXACT.cast(d4.sub(d2));
        FloatVector farOdd = EXACT.cast(d3.sub(d1));
        EXACT.cast(d0.fma(four, EXACT.cast(even.sub(d2)))).intoArray(target, out);
        EXACT.cast(even.add(odd)).intoArray(target, out + RUN_STEP);
        EXACT.cast(even.sub(odd)).intoArray(target, out + 2 * RUN_STEP);
        EXACT.cast(farOdd.fma(two, farEven)).intoArray(target, out + 3 * RUN_STEP);
        EXACT.cast(farOdd.fma(minusTwo, farEven)).intoArray(target, out + 4 * RUN_STEP);
        EXACT
            .cast(farOdd.fma(minusFour, EXACT.cast(d5.sub(d3))))
            .intoArray(target, out + 5 * RUN_STEP);
      }
    }
  }

  @Override
  public void winogradOut(
      float[] source,
      int from,
      int sourceJump,
      float[] target,
      int to,
      int targetStep,
      int targetJump,
      int count,
      int repeats) {
    checkFromIndexSize(to, (repeats - 1) * targetJump + 3 * targetStep + count, target.length);
    FloatVector two = EXACT.cast(broadcast(SPECIES, 2));
    FloatVector four = EXACT.cast(broadcast(SPECIES, 4));
    FloatVector eight = EXACT.cast(broadcast(SPECIES, 8));
    for (int i = 0; i < count; i += LANES) {
      for (int r = 0, next = from + i, out = to + i;
          r < repeats;
          r++, next += sourceJump, out += targetJump) {
        int at = next & MASK;
        FloatVector d0 = EXACT.cast(fromArray(SPECIES, source, at));
        FloatVector d1 = EXACT.cast(fromArray(SPECIES, source, at + RUN_STEP));
        FloatVector d2 = EXACT.cast(fromArray(SPECIES, source, at + 2 * RUN_STEP));
        FloatVector d3 = EXACT.cast(fromArray(SPECIES, source, at + 3 * RUN_STEP));
        FloatVector d4 = EXACT.cast(fromArray(SPECIES, source, at + 4 * RUN_STEP));
        FloatVector d5 = EXACT.cast(fromArray(SPECIES, source, at + 5 * RUN_STEP));
        FloatVector even = EXACT.cast(d1.add(d2));
        FloatVector odd = EXACT.cast(d1.sub(d2));
        FloatVector farEven = EXACT.cast(d3.add(d4));
        FloatVector farOdd = EXACT.cast(d3.sub(d4));
        EXACT.cast(d0.add(even).add(farEven)).intoArray(target, out);
        EXACT.cast(farOdd.fma(two, odd)).intoArray(target, out + targetStep);
        EXACT.cast(farEven.fma(four, even)).intoArray(target, out + 2 * targetStep);
        EXACT.cast(farOdd.fma(eight, odd).add(d5)).intoArray(target, out + 3 * targetStep);
      }
    }
  }

  @Override
  public void scale(
      float[] source,
      int from,
      float[] gains,
      int gainsAt,
      int first,
      int shift,
      int channels,
      float[] target,
      int to,
      int pixels) {
    checkFromIndexSize(to, pixels * channels, target.length);
    for (int p = 0; p < pixels; p++) {
      int gain = gainsAt + ((first + p) >> shift) * channels;
      for (int c = 0, i = p * channels; c < channels; c += LANES, i += LANES) {
        FloatVector value = EXACT.cast(fromArray(SPECIES, source, from + i));
        EXACT.cast(fromArray(SPECIES, gains, gain + c).fma(value, value)).intoArray(target, to + i);
      }
    }
  }

  @Override
  public void winogradEnd(
      float[] source,
      int from,
      float[] skip,
      int[] skipRuns,
      float skipWeight,
      boolean relu,
      float[] target,
      int[] runs,
      int count) {
    for (int row = 0; row < 4; row++) {
      checkFromIndexSize(runs[row], count, target.length);
    }
    FloatVector two = EXACT.cast(broadcast(SPECIES, 2));
    FloatVector four = EXACT.cast(broadcast(SPECIES, 4));
    FloatVector eight = EXACT.cast(broadcast(SPECIES, 8));
    FloatVector weight = EXACT.cast(broadcast(SPECIES, skipWeight));
    FloatVector ofSum = EXACT.cast(broadcast(SPECIES, relu ? 0.5f : 1));
    FloatVector ofMagnitude = EXACT.cast(broadcast(SPECIES, relu ? 0.5f : 0));
    int s0 = skipRuns[0], s1 = skipRuns[1], s2 = skipRuns[2], s3 = skipRuns[3];
    int r0 = runs[0], r1 = runs[1], r2 = runs[2], r3 = runs[3];
    for (int i = 0; i < count; i += LANES) {
      int at = (from + i) & MASK;
      FloatVector d0 = EXACT.cast(fromArray(SPECIES, source, at));
      FloatVector d1 = EXACT.cast(fromArray(SPECIES, source, at + RUN_STEP));
      FloatVector d2 = EXACT.cast(fromArray(SPECIES, source, at + 2 * RUN_STEP));
      FloatVector d3 = EXACT.cast(fromArray(SPECIES, source, at + 3 * RUN_STEP));
      FloatVector d4 = EXACT.cast(fromArray(SPECIES, source, at + 4 * RUN_STEP));
      FloatVector d5 = EXACT.cast(fromArray(SPECIES, source, at + 5 * RUN_STEP));
      FloatVector even = EXACT.cast(d1.add(d2));
      FloatVector odd = EXACT.cast(d1.sub(d2));
      FloatVector farEven = EXACT.cast(d3.add(d4));
      FloatVector farOdd = EXACT.cast(d3.sub(d4));
      FloatVector a = EXACT.cast(EXACT.cast(farEven.add(even)).add(d0));
      FloatVector b = EXACT.cast(farOdd.fma(two, odd));
      FloatVector c = EXACT.cast(farEven.fma(four, even));
      FloatVector d = EXACT.cast(EXACT.cast(farOdd.fma(eight, odd)).add(d5));
      a = EXACT.cast(EXACT.cast(fromArray(SPECIES, skip, s0 + i)).fma(weight, a));
      b = EXACT.cast(EXACT.cast(fromArray(SPECIES, skip, s1 + i)).fma(weight, b));
      c = EXACT.cast(EXACT.cast(fromArray(SPECIES, skip, s2 + i)).fma(weight, c));
      d = EXACT.cast(EXACT.cast(fromArray(SPECIES, skip, s3 + i)).fma(weight, d));
      a = EXACT.cast(EXACT.cast(a.abs()).fma(ofMagnitude, EXACT.cast(a.mul(ofSum))));
      b = EXACT.cast(EXACT.cast(b.abs()).fma(ofMagnitude, EXACT.cast(b.mul(ofSum))));
      c = EXACT.cast(EXACT.cast(c.abs()).fma(ofMagnitude, EXACT.cast(c.mul(ofSum))));
      d = EXACT.cast(EXACT.cast(d.abs()).fma(ofMagnitude, EXACT.cast(d.mul(ofSum))));
      a.intoArray(target, r0 + i);
      b.intoArray(target, r1 + i);
      c.intoArray(target, r2 + i);
      d.intoArray(target, r3 + i);
    }
  }
}
