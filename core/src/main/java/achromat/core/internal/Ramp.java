package achromat.core.internal;

/** A soft threshold: 0 at {@code from} and 1 at {@code to}, which may be the smaller. */
public record Ramp(double from, double to) {
  /** Leaves what lies from 0 to 1 as it is. */
  public static final Ramp UNIT = new Ramp(0, 1);

  public double at(double value) {
    return Fade.in(value, from, to);
  }
}
