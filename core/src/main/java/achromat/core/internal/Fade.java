package achromat.core.internal;

/** Soft thresholds, so that no result jumps when an estimate crosses a limit. */
public final class Fade {
  private Fade() {}

  /** Rises smoothly from 0 at {@code from} to 1 at {@code to}, which may be the smaller. */
  public static double in(double value, double from, double to) {
    double t = (value - from) / (to - from);
    return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
  }
}
