package achromat.core.internal;

import java.util.Arrays;

/** The kernels as plain loops: the fallback, and the oracle for the vector ones. */
final class ScalarKernels implements Kernels {
  /** B transposed, from Lavin and Gray, Fast Algorithms for Convolutional Neural Networks. */
  private static final float[][] WINOGRAD_IN = {
    {4, 0, -5, 0, 1, 0},
    {0, -4, -4, 1, 1, 0},
    {0, 4, -4, -1, 1, 0},
    {0, -2, -1, 2, 1, 0},
    {0, 2, -1, -2, 1, 0},
    {0, 4, 0, -5, 0, 1}
  };

  /** Their A transposed. */
  private static final float[][] WINOGRAD_OUT = {
    {1, 1, 1, 1, 1, 0}, {0, 1, -1, 2, -2, 0}, {0, 1, 1, 4, 4, 0}, {0, 1, -1, 8, -8, 1}
  };

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void correlate(
      float[] source, int from, int[] offsets, float[] weights, float[] target, int to, int count) {
    Arrays.fill(target, to, to + count, 0);
    for (int t = 0; t < offsets.length; t++) {
      mix(1, target, to, weights[t], source, from + offsets[t], target, to, count);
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
    for (int i = 0; i < count; i++) {
      target[to + i] = a * first[firstAt + i] + b * second[secondAt + i];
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
    for (int i = 0; i < count; i++) {
      float phase = phases[phasesAt + i] - origin;
      float sum = 0;
      for (int q = 0, at = from + i; q < quartics.length; q += 5, at += step) {
        float weight = quartics[q];
        for (int k = 1; k < 5; k++) {
          weight = weight * phase + quartics[q + k];
        }
        sum = sum + weight * source[at];
      }
      target[to + i] = sum;
    }
  }

  @Override
  public void cubic(float[] c, float[] at, float limit, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      float value = ((c[3] * at[i] + c[2]) * at[i] + c[1]) * at[i] + c[0];
      target[to + i] = Math.max(-limit, Math.min(limit, value));
    }
  }

  @Override
  public void squareRoots(float[] values, int count) {
    for (int i = 0; i < count; i++) {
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
    float sign = largest ? 1 : -1;
    for (int i = 0, at = from; i < count; i++, at++) {
      target[to + i] =
          sign
              * Math.max(
                  sign * source[at],
                  Math.max(sign * source[at + second], sign * source[at + third]));
    }
  }

  @Override
  public void clamp(float[] values, int at, float[] least, float[] most, int boundsAt, int count) {
    for (int i = 0; i < count; i++) {
      values[at + i] = Math.max(least[boundsAt + i], Math.min(most[boundsAt + i], values[at + i]));
    }
  }

  @Override
  public float largestMix(float a, float[] first, float b, float[] second, int count) {
    float largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(a * first[i] + b * second[i]));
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
    for (int p = 0; p < pixels; p++) {
      for (int c = 0; c < channels; c += 4) {
        // Four sums at once, since each addition waits for the one before it.
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int row = 0, w = weightsAt + c; row < rows.length; row++) {
          int at = from + p * pixelStep + rows[row];
          for (int k = 0; k < depth; k++, w += channels) {
            float value = source[at + k];
            s0 += value * weights[w];
            s1 += value * weights[w + 1];
            s2 += value * weights[w + 2];
            s3 += value * weights[w + 3];
          }
        }
        int at = to + p * channels + c;
        target[at] = s0;
        target[at + 1] = s1;
        target[at + 2] = s2;
        target[at + 3] = s3;
      }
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
    for (int at = 0; at < count; at += bias.length) {
      for (int c = 0; c < bias.length; c++) {
        float sum = sums[from + at + c] + bias[c] + skipWeight * skip[skipAt + at + c];
        target[to + at + c] = relu ? Math.max(0, sum) : sum;
      }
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
    transform(
        WINOGRAD_IN,
        source,
        from,
        runs,
        sourceJump,
        target,
        to,
        targetStep,
        targetJump,
        count,
        repeats);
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
    int[] runs = new int[6];
    Arrays.setAll(runs, k -> k * sourceStep);
    transform(
        WINOGRAD_OUT,
        source,
        from,
        runs,
        sourceJump,
        target,
        to,
        targetStep,
        targetJump,
        count,
        repeats);
  }

  private void transform(
      float[][] matrix,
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
      for (int row = 0; row < matrix.length; row++) {
        float[] m = matrix[row];
        for (int i = 0; i < count; i++) {
          float sum = 0;
          for (int k = 0; k < 6; k++) {
            sum += m[k] * source[from + r * sourceJump + runs[k] + i];
          }
          target[to + r * targetJump + row * targetStep + i] = sum;
        }
      }
    }
  }
}
