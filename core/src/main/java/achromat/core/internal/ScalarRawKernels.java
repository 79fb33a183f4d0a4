package achromat.core.internal;

import static java.lang.Math.abs;

/** The {@link RawKernels} as plain loops: the fallback, and the oracle for the vector ones. */
final class ScalarRawKernels implements RawKernels {
  @Override
  public void roughness(float[] c, int s, float[] target, int at, int count) {
    for (int i = at; i < at + count; i++) {
      float odd = c[i - 3 * s] + c[i + 3 * s] - (c[i - s] + c[i + s]);
      float high = odd + 6 * c[i] - 3 * (c[i - 2 * s] + c[i + 2 * s]);
      target[i] = high * high;
    }
  }

  @Override
  public void preference(
      float[] first, int a, float[] second, int b, float[] target, int at, int count) {
    for (int i = at; i < at + count; i++) {
      float roughA = TINY * TINY + first[i - a] + first[i] + first[i + a];
      float roughB = TINY * TINY + second[i - b] + second[i] + second[i + b];
      target[i] = roughA / (roughA + roughB);
    }
  }

  @Override
  public void decide(float[] shares, int w, float[] target, int at, int count) {
    for (int i = at; i < at + count; i++) {
      float around =
          0.25f * (shares[i - w - 1] + shares[i - w + 1] + (shares[i + w - 1] + shares[i + w + 1]));
      target[i] = abs(shares[i] - 0.5f) < abs(around - 0.5f) ? around : shares[i];
    }
  }

  @Override
  public void siteVariation(float[] c, int s, float[] target, int at, int count) {
    for (int i = at; i < at + count; i++) {
      target[i] =
          TINY
              + abs(c[i - s] - c[i + s])
              + abs(c[i] - c[i + 2 * s])
              + abs(c[i + s] - c[i + 3 * s])
              + abs(c[i + 2 * s] - c[i + 4 * s]);
    }
  }

  @Override
  public void greenAlong(
      float[] c, float[] light, float[] variation, int s, float[] target, int at, int count) {
    for (int i = at; i < at + count; i++) {
      float before = variation[i - 3 * s];
      float after = variation[i];
      float here = TINY + light[i];
      float fromBefore = c[i - s] / (here + light[i - 2 * s]);
      float fromAfter = c[i + s] / (here + light[i + 2 * s]);
      target[i] = (here + light[i]) * (after * fromBefore + before * fromAfter) / (before + after);
    }
  }

  @Override
  public void differenceAlong(float[] c, float[] green, int s, float[] target, int at, int count) {
    for (int i = at; i < at + count; i++) {
      float across = TINY + abs(c[i - s] - c[i + s]);
      float before = across + abs(c[i - s] - c[i - 3 * s]) + abs(green[i] - green[i - 2 * s]);
      float after = across + abs(c[i + s] - c[i + 3 * s]) + abs(green[i] - green[i + 2 * s]);
      target[i] =
          (after * (c[i - s] - green[i - s]) + before * (c[i + s] - green[i + s]))
              / (before + after);
    }
  }

  @Override
  public void encode(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Srgb.encode(Math.max(0, Math.min(1, values[i])));
    }
  }
}
