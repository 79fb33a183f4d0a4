package achromat.core.internal;

import static java.lang.Math.abs;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;

/**
 * Ratio-corrected demosaicing, after Luis Sanz Rodríguez.
 *
 * <p>Correcting a neighbour's green by a difference of reds overshoots at hard edges. RCD scales it
 * by a ratio of local brightness instead, and blends directions by a measure that sees no colour,
 * so that fringes do not mislead it. Red and blue follow green as colour differences.
 *
 * <p>Samples are linear and white-balanced, with white near 1. An instance holds one thread's
 * scratch memory.
 */
public final class Rcd {
  /** How far a result looks: 5 pixels for green, 2 more along diagonals, 3 more along the axes. */
  public static final int HALO = 10;

  private static final float TINY = 1e-5f;

  private final Rgb result = new Rgb(Transfer.LINEAR);
  private final Plane samples = new Plane();
  private final Plane first = new Plane();
  private final Plane second = new Plane();
  private final Plane axes = new Plane();
  private final Plane diagonals = new Plane();

  /** New planes over the region of {@code cfa}, which is mirrored at its borders. */
  public static Rgb demosaic(Plane cfa, Bayer pattern) {
    return new Rcd().tile(cfa.crop(cfa.region().grow(HALO)), pattern).crop(cfa.region());
  }

  /**
   * Planes over the region of {@code cfa}, undefined within {@link #HALO} of its borders. The next
   * call reuses them. Negative samples count as black.
   */
  public Rgb tile(Plane cfa, Bayer pattern) {
    Region region = cfa.region();
    int w = region.width();
    int size = cfa.size();
    float[] c = samples.cover(region).data();
    float[] input = cfa.data();
    for (int i = 0; i < size; i++) {
      c[i] = 0.5f * (input[i] + abs(input[i]));
    }
    for (Plane plane : result.cover(region).planes()) {
      System.arraycopy(c, 0, plane.data(), 0, size);
    }
    float[] axis = preference(c, w, 1, axes.cover(region));
    float[] diagonal = preference(c, w + 1, w - 1, diagonals.cover(region));
    float[] light = first.data();
    float[] green = result.green().data();
    for (int i = w + 1; i < size - w - 1; i++) {
      float corners = c[i - w - 1] + c[i - w + 1] + c[i + w - 1] + c[i + w + 1];
      light[i] = c[i] + 0.5f * (c[i - w] + c[i + w] + c[i - 1] + c[i + 1]) + 0.25f * corners;
    }
    for (int y = region.y() + 5; y < region.bottom() - 5; y++) {
      int from = cfa.index(firstSite(pattern, region.x() + 5, y, false), y);
      greenRow(c, light, axis, green, from, cfa.index(region.right() - 5, y), w);
    }
    for (int y = region.y() + 7; y < region.bottom() - 7; y++) {
      int x = firstSite(pattern, region.x() + 7, y, false);
      float[] missing = result.plane(2 - pattern.channel(x, y)).data();
      int to = cfa.index(region.right() - 7, y);
      colourRow(missing, green, diagonal, cfa.index(x, y), to, w, w + 1, w - 1);
    }
    for (int y = region.y() + HALO; y < region.bottom() - HALO; y++) {
      int from = cfa.index(firstSite(pattern, region.x() + HALO, y, true), y);
      int to = cfa.index(region.right() - HALO, y);
      colourRow(result.red().data(), green, axis, from, to, w, w, 1);
      colourRow(result.blue().data(), green, axis, from, to, w, w, 1);
    }
    return result;
  }

  private static int firstSite(Bayer pattern, int x, int y, boolean green) {
    return (pattern.channel(x, y) == 1) == green ? x : x + 1;
  }

  /** From 0 where the picture is smooth along step {@code a} to 1 where it is along {@code b}. */
  private float[] preference(float[] c, int a, int b, Plane into) {
    float[] alongA = roughness(c, a, first.cover(into.region()));
    float[] alongB = roughness(c, b, second.cover(into.region()));
    float[] share = into.data();
    for (int i = 4 * a, end = into.size() - 4 * a; i < end; i++) {
      float roughA = TINY * TINY + alongA[i - a] + alongA[i] + alongA[i + a];
      float roughB = TINY * TINY + alongB[i - b] + alongB[i] + alongB[i + b];
      share[i] = roughA / (roughA + roughB);
    }
    return share;
  }

  /** A squared high-pass whose taps sum to zero on each of the two colours that it crosses. */
  private static float[] roughness(float[] c, int s, Plane into) {
    float[] rough = into.data();
    for (int i = 3 * s, end = into.size() - 3 * s; i < end; i++) {
      float odd = c[i - 3 * s] + c[i + 3 * s] - c[i - s] - c[i + s];
      float high = odd + 6 * c[i] - 3 * (c[i - 2 * s] + c[i + 2 * s]);
      rough[i] = high * high;
    }
    return rough;
  }

  /** A site's own preference or its neighbours', whichever is the more decided. */
  private static float decided(float[] share, int i, int w) {
    float around =
        0.25f * (share[i - w - 1] + share[i - w + 1] + share[i + w - 1] + share[i + w + 1]);
    return abs(share[i] - 0.5f) < abs(around - 0.5f) ? around : share[i];
  }

  private static void greenRow(
      float[] c, float[] light, float[] share, float[] green, int from, int to, int w) {
    for (int i = from; i < to; i += 2) {
      float vertical = greenAlong(c, light, i, w);
      green[i] = vertical + decided(share, i, w) * (greenAlong(c, light, i, 1) - vertical);
    }
  }

  private static float greenAlong(float[] c, float[] light, int i, int s) {
    float across = TINY + abs(c[i - s] - c[i + s]);
    float before = across + slope(c, i, -s);
    float after = across + slope(c, i, s);
    float fromBefore = c[i - s] / (TINY + light[i] + light[i - 2 * s]);
    float fromAfter = c[i + s] / (TINY + light[i] + light[i + 2 * s]);
    return (TINY + 2 * light[i]) * (after * fromBefore + before * fromAfter) / (before + after);
  }

  private static float slope(float[] c, int i, int s) {
    return abs(c[i] - c[i + 2 * s])
        + abs(c[i + s] - c[i + 3 * s])
        + abs(c[i + 2 * s] - c[i + 4 * s]);
  }

  private static void colourRow(
      float[] colour, float[] green, float[] share, int from, int to, int w, int a, int b) {
    for (int i = from; i < to; i += 2) {
      float alongA = differenceAlong(colour, green, i, a);
      float alongB = differenceAlong(colour, green, i, b);
      colour[i] = green[i] + alongA + decided(share, i, w) * (alongB - alongA);
    }
  }

  private static float differenceAlong(float[] c, float[] green, int i, int s) {
    float across = TINY + abs(c[i - s] - c[i + s]);
    float before = across + abs(c[i - s] - c[i - 3 * s]) + abs(green[i] - green[i - 2 * s]);
    float after = across + abs(c[i + s] - c[i + 3 * s]) + abs(green[i] - green[i + 2 * s]);
    return (after * (c[i - s] - green[i - s]) + before * (c[i + s] - green[i + s]))
        / (before + after);
  }
}
