package achromat.align.internal.registration;

/** Finds a peak between samples. */
public final class Parabola {
  private Parabola() {}

  /** Where the parabola through values at -1, 0 and 1 peaks, within half a step; else 0. */
  public static double vertex(double before, double middle, double after) {
    double bend = 2 * middle - before - after;
    return bend > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0;
  }
}
