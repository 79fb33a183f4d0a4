package achromat.align.internal;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import java.util.ArrayList;
import java.util.List;

/** Arithmetic on shift fields. */
public final class Shifts {
  private Shifts() {}

  /** The shifts of the same picture with {@code scale} times as many pixels along each side. */
  public static LateralColour scaled(LateralColour lateral, double scale) {
    return new LateralColour(
        scaled(lateral.red(), scale),
        scaled(lateral.blue(), scale),
        Math.min(4, scale * lateral.softness()));
  }

  /** Every shift multiplied. */
  public static ShiftField scaled(ShiftField field, double scale) {
    return new ShiftField(scaled(field.dx(), scale), scaled(field.dy(), scale), field.confidence());
  }

  /** Every coefficient multiplied. */
  public static Cubic scaled(Cubic cubic, double scale) {
    return mix(scale, cubic, 0, cubic);
  }

  /** {@code a * first + b * second}, with a confidence of its own. */
  static ShiftField mix(
      double a, ShiftField first, double b, ShiftField second, double confidence) {
    return new ShiftField(
        mix(a, first.dx(), b, second.dx()), mix(a, first.dy(), b, second.dy()), confidence);
  }

  private static Cubic mix(double a, Cubic first, double b, Cubic second) {
    List<Double> mixed = new ArrayList<>();
    for (int i = 0; i < Cubic.TERMS; i++) {
      mixed.add(a * first.coefficients().get(i) + b * second.coefficients().get(i));
    }
    return new Cubic(mixed);
  }

  /** The same shifts, of which only {@code share} as much is corrected. */
  public static LateralColour doubted(LateralColour lateral, double share) {
    return new LateralColour(
        lateral.red().doubted(share), lateral.blue().doubted(share), lateral.softness());
  }
}
