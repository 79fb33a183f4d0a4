package achromat.core.internal.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.Kernels;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, at the CPU's preferred width. Scalar tails round exactly as the
 * vectors do, so a pixel's value does not depend on where in a tile it falls.
 *
 * <p>No vector goes to or from a method of ours: if the compiler chose not to inline it, the vector
 * would be boxed.
 */
public final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final float[] ZEROS = new float[ALIGNED + 3 * LANES];

  /** Called by reflection, where the incubator module is present. */
  public VectorKernels() {
    if (CHANNEL_UNIT % LANES != 0) {
      throw new IllegalStateException("vectors are wider than a block of channels");
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void correlate(
      float[] source, int from, int[] offsets, float[] weights, float[] target, int to, int count) {
    int i = 0;
    for (; i + 4 * LANES <= count; i += 4 * LANES) {
      correlateFour(source, from + i, offsets, weights, target, to + i);
    }
    for (; i < count && count >= LANES; i += LANES) {
      int at = Math.min(i, count - LANES);
      correlateOne(source, from + at, offsets, weights, target, to + at);
    }
    for (; i < count; i++) {
      float sum = 0;
      for (int t = 0; t < offsets.length; t++) {
        sum = Math.fma(weights[t], source[from + i + offsets[t]], sum);
      }
      target[to + i] = sum;
    }
  }

  private static void correlateFour(
      float[] source, int from, int[] offsets, float[] weights, float[] target, int to) {
    FloatVector zero = broadcast(SPECIES, 0);
    FloatVector a = zero, b = zero, c = zero, d = zero;
    for (int t = 0; t < offsets.length; t++) {
      FloatVector weight = broadcast(SPECIES, weights[t]);
      int at = from + offsets[t];
      a = weight.fma(fromArray(SPECIES, source, at), a);
      b = weight.fma(fromArray(SPECIES, source, at + LANES), b);
      c = weight.fma(fromArray(SPECIES, source, at + 2 * LANES), c);
      d = weight.fma(fromArray(SPECIES, source, at + 3 * LANES), d);
    }
    a.intoArray(target, to);
    b.intoArray(target, to + LANES);
    c.intoArray(target, to + 2 * LANES);
    d.intoArray(target, to + 3 * LANES);
  }

  private static void correlateOne(
      float[] source, int from, int[] offsets, float[] weights, float[] target, int to) {
    FloatVector sum = broadcast(SPECIES, 0);
    for (int t = 0; t < offsets.length; t++) {
      sum = broadcast(SPECIES, weights[t]).fma(fromArray(SPECIES, source, from + offsets[t]), sum);
    }
    sum.intoArray(target, to);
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
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(SPECIES, first, firstAt + i)
          .fma(
              broadcast(SPECIES, a),
              fromArray(SPECIES, second, secondAt + i).mul(broadcast(SPECIES, b)))
          .intoArray(target, to + i);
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
    FloatVector phase = fromArray(SPECIES, phases, phasesAt).sub(broadcast(SPECIES, origin));
    FloatVector sum = broadcast(SPECIES, 0);
    for (int q = 0, at = from; q < quartics.length; q += 5, at += step) {
      FloatVector weight =
          broadcast(SPECIES, quartics[q])
              .fma(phase, broadcast(SPECIES, quartics[q + 1]))
              .fma(phase, broadcast(SPECIES, quartics[q + 2]))
              .fma(phase, broadcast(SPECIES, quartics[q + 3]))
              .fma(phase, broadcast(SPECIES, quartics[q + 4]));
      sum = weight.fma(fromArray(SPECIES, source, at), sum);
    }
    sum.intoArray(target, to);
  }

  @Override
  public void cubic(float[] c, float[] at, float limit, float[] target, int to, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector x = fromArray(SPECIES, at, i);
      FloatVector value =
          broadcast(SPECIES, c[3])
              .fma(x, broadcast(SPECIES, c[2]))
              .fma(x, broadcast(SPECIES, c[1]))
              .fma(x, broadcast(SPECIES, c[0]));
      value
          .min(broadcast(SPECIES, limit))
          .max(broadcast(SPECIES, -limit))
          .intoArray(target, to + i);
    }
    for (; i < count; i++) {
      float value = Math.fma(Math.fma(Math.fma(c[3], at[i], c[2]), at[i], c[1]), at[i], c[0]);
      target[to + i] = Math.max(-limit, Math.min(limit, value));
    }
  }

  @Override
  public void squareRoots(float[] values, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(SPECIES, values, i).abs().sqrt().intoArray(values, i);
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
    FloatVector sign = broadcast(SPECIES, largest ? 1 : -1);
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int at = Math.min(i, count - LANES);
      FloatVector a = fromArray(SPECIES, source, from + at).mul(sign);
      FloatVector b = fromArray(SPECIES, source, from + at + second).mul(sign);
      FloatVector c = fromArray(SPECIES, source, from + at + third).mul(sign);
      FloatVector best = a.blend(b, a.lt(b));
      best.blend(c, best.lt(c)).mul(sign).intoArray(target, to + at);
    }
    if (count < LANES) {
      Kernels.scalar().extreme(source, from, second, third, largest, target, to, count);
    }
  }

  @Override
  public void clamp(float[] values, int at, float[] least, float[] most, int boundsAt, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(SPECIES, values, at + i)
          .min(fromArray(SPECIES, most, boundsAt + i))
          .max(fromArray(SPECIES, least, boundsAt + i))
          .intoArray(values, at + i);
    }
    Kernels.scalar().clamp(values, at + i, least, most, boundsAt + i, count - i);
  }

  @Override
  public float largestMix(float a, float[] first, float b, float[] second, int count) {
    FloatVector most = broadcast(SPECIES, 0);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      most =
          most.max(
              fromArray(SPECIES, first, i)
                  .fma(
                      broadcast(SPECIES, a),
                      fromArray(SPECIES, second, i).mul(broadcast(SPECIES, b)))
                  .abs());
    }
    float largest = most.reduceLanes(VectorOperators.MAX);
    for (; i < count; i++) {
      largest = Math.max(largest, Math.abs(Math.fma(first[i], a, second[i] * b)));
    }
    return largest;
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
      int channels,
      float[] target,
      int to,
      int pixels) {
    for (int c = 0; c < channels; ) {
      int left = (channels - c) / LANES;
      int vectors = left == 3 ? 3 : Math.min(left, 2);
      for (int row = 0; row < rows.length; row++) {
        float[] sums = row == 0 ? ZEROS : target;
        int step = row == 0 ? 0 : channels;
        int w = weightsAt + row * depth * channels + c;
        for (int p = 0; p < pixels; p += PIXEL_UNIT) {
          int in = from + rows[row] + p * pixelStep;
          int out = to + p * channels + c;
          int at = row == 0 ? ALIGNED : out;
          switch (vectors) {
            case 3 ->
                MatrixBlocks.three(
                    source, in, pixelStep, depth, weights, w, channels, sums, at, step, target,
                    out);
            case 2 ->
                MatrixBlocks.two(
                    source, in, pixelStep, depth, weights, w, channels, sums, at, step, target,
                    out);
            default ->
                MatrixBlocks.one(
                    source, in, pixelStep, depth, weights, w, channels, sums, at, step, target,
                    out);
          }
        }
      }
      c += vectors * LANES;
    }
  }

  @Override
  public void activate(
      float[] sums,
      int from,
      float[] bias,
      float[] skip,
      int skipAt,
      float skipWeight,
      boolean relu,
      float[] target,
      int to,
      int count) {
    // A ReLU is (x + |x|) / 2, exactly, in half the instructions of max() or a blend.
    FloatVector ofSum = broadcast(SPECIES, relu ? 0.5f : 1);
    FloatVector ofMagnitude = broadcast(SPECIES, relu ? 0.5f : 0);
    FloatVector weight = broadcast(SPECIES, skipWeight);
    for (int i = 0, c = 0; i < count; i += LANES) {
      FloatVector sum = fromArray(SPECIES, sums, from + i).add(fromArray(SPECIES, bias, c));
      sum = fromArray(SPECIES, skip, skipAt + i).fma(weight, sum);
      sum.abs().fma(ofMagnitude, sum.mul(ofSum)).intoArray(target, to + i);
      c = c + LANES == bias.length ? 0 : c + LANES;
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
      int targetStep,
      int targetJump,
      int count,
      int repeats) {
    for (int r = 0; r < repeats; r++) {
      for (int i = 0; i < count; i += LANES) {
        int at = from + r * sourceJump + i;
        int out = to + r * targetJump + i;
        FloatVector d0 = fromArray(SPECIES, source, at + runs[0]);
        FloatVector d1 = fromArray(SPECIES, source, at + runs[1]);
        FloatVector d2 = fromArray(SPECIES, source, at + runs[2]);
        FloatVector d3 = fromArray(SPECIES, source, at + runs[3]);
        FloatVector d4 = fromArray(SPECIES, source, at + runs[4]);
        FloatVector d5 = fromArray(SPECIES, source, at + runs[5]);
        FloatVector even = d2.fma(broadcast(SPECIES, -4), d4);
        FloatVector odd = d1.fma(broadcast(SPECIES, -4), d3);
        FloatVector farEven = d4.sub(d2);
        FloatVector farOdd = d3.sub(d1);
        d0.fma(broadcast(SPECIES, 4), even.sub(d2)).intoArray(target, out);
        even.add(odd).intoArray(target, out + targetStep);
        even.sub(odd).intoArray(target, out + 2 * targetStep);
        farOdd.fma(broadcast(SPECIES, 2), farEven).intoArray(target, out + 3 * targetStep);
        farOdd.fma(broadcast(SPECIES, -2), farEven).intoArray(target, out + 4 * targetStep);
        farOdd.fma(broadcast(SPECIES, -4), d5.sub(d3)).intoArray(target, out + 5 * targetStep);
      }
    }
  }

  @Override
  public void winogradOut(
      float[] source,
      int from,
      int sourceStep,
      int sourceJump,
      float[] target,
      int to,
      int targetStep,
      int targetJump,
      int count,
      int repeats) {
    for (int r = 0; r < repeats; r++) {
      for (int i = 0; i < count; i += LANES) {
        int at = from + r * sourceJump + i;
        int out = to + r * targetJump + i;
        FloatVector d0 = fromArray(SPECIES, source, at);
        FloatVector d1 = fromArray(SPECIES, source, at + sourceStep);
        FloatVector d2 = fromArray(SPECIES, source, at + 2 * sourceStep);
        FloatVector d3 = fromArray(SPECIES, source, at + 3 * sourceStep);
        FloatVector d4 = fromArray(SPECIES, source, at + 4 * sourceStep);
        FloatVector d5 = fromArray(SPECIES, source, at + 5 * sourceStep);
        FloatVector even = d1.add(d2);
        FloatVector odd = d1.sub(d2);
        FloatVector farEven = d3.add(d4);
        FloatVector farOdd = d3.sub(d4);
        d0.add(even).add(farEven).intoArray(target, out);
        farOdd.fma(broadcast(SPECIES, 2), odd).intoArray(target, out + targetStep);
        farEven.fma(broadcast(SPECIES, 4), even).intoArray(target, out + 2 * targetStep);
        farOdd.fma(broadcast(SPECIES, 8), odd).add(d5).intoArray(target, out + 3 * targetStep);
      }
    }
  }
}
