package achromat.fringefilter.internal;

import achromat.core.Plane;
import java.util.Arrays;

/**
 * Eqs. 1 to 11 and 17 of Eboli in one direction, for a row of pixels at a time.
 *
 * <p>The JIT vectorises only short loops without branches whose arrays share one index. So each tap
 * is first copied into scratch rows, and each choice is made by multiplying with 0 or 1.
 */
final class LineFilter {
  /** Keeps Eq. 9 finite where the picture is flat and grey. */
  private static final float EPSILON = 1e-6f;

  private final ChangOptions options;
  private final int radius;
  private Rows rows = new Rows(0);
  private Line line = new Line(0);

  /** Red or blue with its guides, all over one region, and its two weights. */
  record Channel(Plane colour, Plane green, Plane luma, float alpha, float beta) {}

  LineFilter(ChangOptions options, int radius) {
    this.options = options;
    this.radius = radius;
  }

  /**
   * Filters {@code n} pixels from index {@code from}, with taps {@code step} apart. The result is
   * valid until the next call.
   */
  Line filter(Channel channel, int from, int step, int n) {
    if (line.max.length < n) {
      rows = new Rows(n);
      line = new Line(n);
    }
    findExtremes(channel, from, step, channel.beta(), n);
    for (int i = 0; i < n; i++) {
      line.contrast[i] =
          Math.max(rows.eastMax[i] - rows.westMin[i], rows.westMax[i] - rows.eastMin[i]);
    }
    findExtremes(channel, from, step, 0, n);
    load(channel, from, n);
    chooseEdge(n);
    improve(line.improved, n);
    filterFalseColour(channel, from, step, n);
    return line;
  }

  private void load(Channel channel, int at, int n) {
    System.arraycopy(channel.colour().data(), at, rows.x, 0, n);
    System.arraycopy(channel.green().data(), at, rows.g, 0, n);
  }

  /** Eqs. 17a to 17d, which are Eqs. 2a to 2d when {@code beta} is 0. */
  private void findExtremes(Channel channel, int from, int step, float beta, int n) {
    scanHalf(channel, from, step, beta, rows.eastMax, rows.eastMin, n);
    scanHalf(channel, from, -step, beta, rows.westMax, rows.westMin, n);
  }

  private void scanHalf(
      Channel channel, int from, int step, float beta, float[] max, float[] min, int n) {
    Arrays.fill(max, 0, n, Float.NEGATIVE_INFINITY);
    Arrays.fill(min, 0, n, Float.POSITIVE_INFINITY);
    for (int tap = 0; tap <= radius; tap++) {
      load(channel, from + tap * step, n);
      widen(rows.x, rows.g, beta, max, min, n);
    }
  }

  private static void widen(float[] x, float[] g, float beta, float[] max, float[] min, int n) {
    for (int i = 0; i < n; i++) {
      float value = x[i];
      float penalty = beta * Math.abs(value - g[i]);
      max[i] = Math.max(max[i], value - penalty);
      min[i] = Math.min(min[i], value + penalty);
    }
  }

  /** Eq. 2e, and the part of Eq. 1 that all taps share. */
  private void chooseEdge(int n) {
    Rows r = rows;
    float rho0 = (float) options.rho0();
    float rho2 = (float) options.rho2();
    for (int i = 0; i < n; i++) {
      float falling = positive((r.westMax[i] - r.eastMin[i]) - (r.eastMax[i] - r.westMin[i]));
      float max = choose(falling, r.westMax[i], r.eastMax[i]);
      float min = choose(falling, r.eastMin[i], r.westMin[i]);
      line.max[i] = max;
      line.min[i] = min;
      r.above[i] = positive(r.x[i] - r.g[i]);
      r.offset[i] = choose(r.above[i], rho0 * max + rho2 * min, rho0 * min + rho2 * max);
    }
  }

  /** Eqs. 1, 3, 4 and 6 for the loaded tap. */
  private void improve(float[] chroma, int n) {
    float[] x = rows.x;
    float[] g = rows.g;
    float[] above = rows.above;
    float[] offset = rows.offset;
    float[] high = rows.high;
    float[] low = rows.low;
    float[] max = line.max;
    float[] min = line.min;
    float rho1 = (float) options.rho1();
    for (int i = 0; i < n; i++) {
      high[i] = choose(above[i], x[i], Math.min(max[i], g[i]));
    }
    for (int i = 0; i < n; i++) {
      low[i] = choose(above[i], Math.max(min[i], g[i]), x[i]);
    }
    for (int i = 0; i < n; i++) {
      // Not a plain clamp: away from the centre the limits can cross, and the upper is tried first.
      float sharp = offset[i] + rho1 * x[i];
      chroma[i] = choose(positive(sharp - high[i]), high[i], Math.max(sharp, low[i])) - g[i];
    }
  }

  /** Eq. 7. It works on chroma times the centre's sign, which folds the cases of Eqs. 8 and 10. */
  private void filterFalseColour(Channel channel, int from, int step, int n) {
    Rows r = rows;
    for (int i = 0; i < n; i++) {
      r.sign[i] = positive(line.improved[i]) - positive(-line.improved[i]);
    }
    Arrays.fill(r.total, 0, n, 0);
    Arrays.fill(line.filtered, 0, n, 0);
    System.arraycopy(channel.luma().data(), from, r.centreY, 0, n);
    for (int tap = -radius; tap <= radius; tap++) {
      int at = from + tap * step;
      load(channel, at, n);
      System.arraycopy(channel.luma().data(), at, r.y, 0, n);
      System.arraycopy(channel.colour().data(), at - step, r.previousX, 0, n);
      System.arraycopy(channel.green().data(), at - step, r.previousG, 0, n);
      improve(r.chroma, n);
      weigh(channel.alpha(), n);
      accumulate(n);
    }
    for (int i = 0; i < n; i++) {
      line.filtered[i] *= r.sign[i] / r.total[i];
    }
  }

  /** Eqs. 9 to 11 for the loaded tap. */
  private void weigh(float alpha, int n) {
    Rows r = rows;
    float[] weight = r.weight;
    float tau = (float) options.tau();
    for (int i = 0; i < n; i++) {
      weight[i] = Math.max(Math.abs(r.x[i] - r.previousX[i]), alpha * Math.abs(r.chroma[i]));
    }
    for (int i = 0; i < n; i++) {
      weight[i] += Math.abs(r.g[i] - r.previousG[i]) + Math.abs(r.y[i] - r.centreY[i]);
    }
    for (int i = 0; i < n; i++) {
      weight[i] = positive(r.sign[i] * r.chroma[i] + tau) / (weight[i] + EPSILON);
    }
  }

  private void accumulate(int n) {
    Rows r = rows;
    float[] sum = line.filtered;
    float[] centre = line.improved;
    for (int i = 0; i < n; i++) {
      sum[i] += r.weight[i] * Math.min(r.sign[i] * r.chroma[i], Math.abs(centre[i]));
    }
    for (int i = 0; i < n; i++) {
      r.total[i] += r.weight[i];
    }
  }

  /** 1 above zero, else 0. */
  private static float positive(float value) {
    return Math.min(Math.max(value * Float.MAX_VALUE, 0f), 1f);
  }

  private static float choose(float condition, float ifOne, float ifZero) {
    return condition * ifOne + (1 - condition) * ifZero;
  }

  /** Scratch rows. As in the paper, x is red or blue, g is green and y is luma. */
  private static final class Rows {
    final float[] x;
    final float[] g;
    final float[] y;
    final float[] previousX;
    final float[] previousG;
    final float[] centreY;
    final float[] eastMax;
    final float[] eastMin;
    final float[] westMax;
    final float[] westMin;
    final float[] above;
    final float[] offset;
    final float[] high;
    final float[] low;
    final float[] chroma;
    final float[] sign;
    final float[] weight;
    final float[] total;

    Rows(int length) {
      x = new float[length];
      g = new float[length];
      y = new float[length];
      previousX = new float[length];
      previousG = new float[length];
      centreY = new float[length];
      eastMax = new float[length];
      eastMin = new float[length];
      westMax = new float[length];
      westMin = new float[length];
      above = new float[length];
      offset = new float[length];
      high = new float[length];
      low = new float[length];
      chroma = new float[length];
      sign = new float[length];
      weight = new float[length];
      total = new float[length];
    }
  }
}
