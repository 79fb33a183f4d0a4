package achromat.core.internal;

import static java.lang.Math.abs;

import achromat.core.Bayer;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import java.util.List;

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

  private final RawKernels kernels = WarmUp.raw();
  private final Rgb result = new Rgb(Transfer.LINEAR);
  private final Plane samples = new Plane();
  private final Plane first = new Plane();
  private final Plane second = new Plane();
  private final Plane light = new Plane();
  private final Plane scratch = new Plane();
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
    List.of(first, second, light, scratch, axes, diagonals).forEach(plane -> plane.cover(region));
    prefer(w, 1, axes);
    prefer(w + 1, w - 1, diagonals);
    fillGreen(pattern);
    for (int y = region.y() + 7; y < region.bottom() - 7; y++) {
      int x = firstSite(pattern, region.x() + 7, y, false);
      Plane missing = result.plane(2 - pattern.channel(x, y));
      fillColour(missing, diagonals, cfa.index(x, y), region.right() - 7 - x, w + 1, w - 1);
    }
    for (int y = region.y() + HALO; y < region.bottom() - HALO; y++) {
      int x = firstSite(pattern, region.x() + HALO, y, true);
      fillColour(result.red(), axes, cfa.index(x, y), region.right() - HALO - x, w, 1);
      fillColour(result.blue(), axes, cfa.index(x, y), region.right() - HALO - x, w, 1);
    }
    return result;
  }

  private static int firstSite(Bayer pattern, int x, int y, boolean green) {
    return (pattern.channel(x, y) == 1) == green ? x : x + 1;
  }

  /** From 0 where the picture is smooth along step {@code a} to 1 where it is along {@code b}. */
  private void prefer(int a, int b, Plane into) {
    int w = samples.width();
    int h = samples.height();
    for (int y = 3; y < h - 3; y++) {
      kernels.roughness(samples.data(), a, first.data(), y * w + 3, w - 6);
      kernels.roughness(samples.data(), b, second.data(), y * w + 3, w - 6);
    }
    for (int y = 4; y < h - 4; y++) {
      kernels.preference(first.data(), a, second.data(), b, scratch.data(), y * w + 4, w - 8);
    }
    for (int y = 5; y < h - 5; y++) {
      kernels.decide(scratch.data(), w, into.data(), y * w + 5, w - 10);
    }
  }

  private void fillGreen(Bayer pattern) {
    measureLight();
    greenAlong(samples.width(), first);
    greenAlong(1, second);
    Region inside = samples.region().grow(-5);
    float[] green = result.green().data();
    float[] vertical = first.data();
    float[] horizontal = second.data();
    float[] share = axes.data();
    for (int y = inside.y(); y < inside.bottom(); y++) {
      int end = samples.index(inside.right(), y);
      for (int i = samples.index(firstSite(pattern, inside.x(), y, false), y); i < end; i += 2) {
        green[i] = vertical[i] + share[i] * (horizontal[i] - vertical[i]);
      }
    }
  }

  /** The sites under a filter of ½, 1, ½ each way, which holds all colours alike at every site. */
  private void measureLight() {
    int w = samples.width();
    lowPass(samples.data(), 1, scratch.data(), 1);
    lowPass(scratch.data(), w, light.data(), w + 1);
  }

  private void lowPass(float[] source, int step, float[] target, int margin) {
    Kernels best = KernelProvider.best();
    int count = samples.size() - 2 * margin;
    best.mix(1, source, margin - step, 1, source, margin + step, target, margin, count);
    best.mix(0.5f, target, margin, 1, source, margin, target, margin, count);
  }

  private void greenAlong(int step, Plane into) {
    int w = samples.width();
    int h = samples.height();
    for (int y = 2; y < h - 5; y++) {
      kernels.siteVariation(samples.data(), step, scratch.data(), y * w + 2, w - 7);
    }
    for (int y = 5; y < h - 5; y++) {
      kernels.greenAlong(
          samples.data(), light.data(), scratch.data(), step, into.data(), y * w + 5, w - 10);
    }
  }

  /** Every second site of a run. The kernels fill all of it, which is quicker than skipping. */
  private void fillColour(Plane plane, Plane shares, int at, int count, int a, int b) {
    float[] colour = plane.data();
    float[] green = result.green().data();
    float[] alongA = first.data();
    float[] alongB = second.data();
    float[] share = shares.data();
    kernels.differenceAlong(colour, green, a, alongA, at, count);
    kernels.differenceAlong(colour, green, b, alongB, at, count);
    for (int i = at; i < at + count; i += 2) {
      colour[i] = green[i] + alongA[i] + share[i] * (alongB[i] - alongA[i]);
    }
  }
}
