package achromat.core.internal;

import java.util.Arrays;

/** The kernels as plain loops: the fallback, and the oracle for the vector ones. */
final class ScalarKernels implements Kernels {
  private static final LayerKernels LAYERS = new ScalarLayerKernels();
  private static final RawKernels RAW = new ScalarRawKernels();
  private static final ShiftKernels SHIFTS = new ScalarShiftKernels();

  @Override
  public LayerKernels layers() {
    return LAYERS;
  }

  @Override
  public RawKernels raw() {
    return RAW;
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public ShiftKernels shifts() {
    return SHIFTS;
  }

  @Override
  public void correlate(
      float[] source,
      int from,
      int sourceStep,
      int[] offsets,
      float[] weights,
      float[] target,
      int to,
      int targetStep,
      int count) {
    for (int row = 0, at = to; row < ROWS; row++, at += targetStep) {
      Arrays.fill(target, at, at + count, 0);
      for (int t = 0; t < offsets.length; t++) {
        int tap = from + row * sourceStep + offsets[t];
        mix(1, target, at, weights[t], source, tap, target, at, count);
      }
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
  public void clip(float[] values, int at, float[] originals, int originalsAt, int count) {
    for (int i = 0; i < count; i++) {
      float original = originals[originalsAt + i];
      values[at + i] =
          Math.max(Math.min(0, original), Math.min(Math.max(1, original), values[at + i]));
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
  public void product(
      float[] first, int firstAt, float[] second, int secondAt, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] = first[firstAt + i] * second[secondAt + i];
    }
  }

  @Override
  public void slope(float[] source, int from, int rowStep, float[] target, int to, int count) {
    for (int i = 0, at = from; i < count; i++, at++) {
      float across = source[at + 1] - source[at - 1];
      float down = source[at + rowStep] - source[at - rowStep];
      target[to + i] = (float) Math.sqrt(across * across + down * down);
    }
  }

  @Override
  public void rampOfRatio(float[] values, float[] divisors, float floor, float start, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.max(0, Math.min(1, values[i] / (divisors[i] + floor) - start));
    }
  }

  @Override
  public void addVariation(
      float[] source, int from, int rowStep, float weight, float[] target, int to, int count) {
    for (int i = 0, at = from; i < count; i++, at++) {
      float here = source[at];
      float across = Math.abs(source[at - 1] - here) + Math.abs(source[at + 1] - here);
      float down = Math.abs(source[at - rowStep] - here) + Math.abs(source[at + rowStep] - here);
      target[to + i] += (across + down) * weight;
    }
  }

  @Override
  public void limit(
      float[] source,
      int from,
      int across,
      int down,
      float sign,
      float[] bounds,
      float[] changes,
      int at,
      int count) {
    for (int i = 0, k = from; i < count; i++, k++) {
      float here = sign * source[k];
      float beside = Math.max(sign * source[k - across], sign * source[k + across]);
      float aboveOrBelow = Math.max(sign * source[k - down], sign * source[k + down]);
      float base = Math.min(here, Math.min(beside, aboveOrBelow));
      float most = (sign * bounds[i] - base) + (here - base);
      changes[at + i] = sign * Math.min(sign * changes[at + i], most);
    }
  }

  @Override
  public void ramp(float[] values, float start, float gain, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.max(0, Math.min(1, (values[i] - start) * gain));
    }
  }

  @Override
  public void draw(
      float[] values,
      float[] guide,
      int at,
      float[] gates,
      float[] adds,
      float[] shares,
      int from,
      int count) {
    for (int i = 0; i < count; i++) {
      float value = Math.max(0, Math.min(1, values[at + i]));
      float apart = value - Math.max(0, Math.min(1, guide[at + i]));
      float aim = value + adds[from + i] - gates[from + i] * apart;
      values[at + i] += shares[from + i] * (Math.max(0, Math.min(1, aim)) - value);
    }
  }
}
