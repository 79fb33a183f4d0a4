package achromat.core.internal;

import java.util.Arrays;

/** The layers' kernels as plain loops. */
final class ScalarLayerKernels implements LayerKernels {
  @Override
  public int pixelUnit() {
    return 1;
  }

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
    for (int p = 0; p < pixels; p++) {
      for (int c = 0; c < channels; c += 4) {
        // Four sums at once, since each addition waits for the one before it.
        float s0 = bias[c];
        float s1 = bias[c + 1];
        float s2 = bias[c + 2];
        float s3 = bias[c + 3];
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
      float[] skip,
      int skipAt,
      float skipWeight,
      boolean relu,
      float[] target,
      int to,
      int count) {
    for (int i = 0; i < count; i++) {
      float sum = sums[from + i] + skipWeight * skip[skipAt + i];
      target[to + i] = relu ? Math.max(0, sum) : sum;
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
    transform(
        WINOGRAD_IN,
        source,
        from,
        runs,
        sourceJump,
        target,
        to,
        RUN_STEP,
        targetJump,
        count,
        repeats);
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
    int[] runs = new int[6];
    Arrays.setAll(runs, k -> k * RUN_STEP);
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
    for (int p = 0; p < pixels; p++) {
      int gain = gainsAt + ((first + p) >> shift) * channels;
      for (int c = 0, i = p * channels; c < channels; c++, i++) {
        target[to + i] = source[from + i] * (1 + gains[gain + c]);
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
    float[] sums = new float[4 * count];
    winogradOut(source, from, 0, sums, 0, count, 0, count, 1);
    for (int row = 0; row < 4; row++) {
      activate(sums, row * count, skip, skipRuns[row], skipWeight, relu, target, runs[row], count);
    }
  }
}
