package achromat.core.internal;

/** The plain twins of the kernels that move a channel. */
final class ScalarShiftKernels implements ShiftKernels {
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
    for (int i = 0; i < count; i++) {
      float x = values[from + i] - origin;
      target[to + i] = (((c[at] * x + c[at + 1]) * x + c[at + 2]) * x + c[at + 3]) * x + c[at + 4];
    }
  }

  @Override
  public void weigh(
      float[] source, int from, int step, float[] weights, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      float sum = 0;
      for (int t = 0; t < TAPS; t++) {
        sum += source[from + i + t * step] * weights[i + t * WEIGHTS_STEP];
      }
      target[to + i] = ShiftKernels.calm(sum, source, from + i + step, step);
    }
  }

  @Override
  public void addSlopeProduct(
      float[] first, float[] second, int from, int rowStep, float[] target, int to, int count) {
    for (int i = 0, at = from; i < count; i++, at++) {
      float across = (first[at + 1] - first[at - 1]) * (second[at + 1] - second[at - 1]);
      float down =
          (first[at + rowStep] - first[at - rowStep])
              * (second[at + rowStep] - second[at - rowStep]);
      target[to + i] += Math.abs(across) + Math.abs(down);
    }
  }
}
