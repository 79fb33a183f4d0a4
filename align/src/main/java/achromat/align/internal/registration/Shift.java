package achromat.align.internal.registration;

/** A displacement in pixels, to the right and down. */
public record Shift(double x, double y) {
  public static final Shift ZERO = new Shift(0, 0);

  public double length() {
    return Math.sqrt(x * x + y * y);
  }
}
