package achromat.eval.internal.metric;

import achromat.align.internal.registration.Shift;
import achromat.core.Plane;
import achromat.core.internal.Resampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Eq. 9 of Eboli et al. A kernel is known only up to a shift, so a shift is forgiven. */
public final class SsimRatio {
  private static final int CROP = 15;
  private static final int MAX_SHIFT = 5;
  private static final List<Double> STEPS = List.of(1.0, 0.5, 0.25);
  private static final int[][] WAYS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private SsimRatio() {}

  /** R from the SSIM of the picture that is judged, and that of the best there could be. */
  public static double of(double ssim, double reference) {
    return (reference + 2) / (ssim + 2);
  }

  /** The SSIM inside the crop, at the shift that a descent on the squared error ends at. */
  public static double alignedSsim(Channels picture, Channels truth) {
    picture.requireSizeOf(truth);
    if (Math.min(truth.area().width(), truth.area().height()) <= 2 * CROP) {
      throw new IllegalArgumentException(
          "the SSIM ratio needs sides over " + 2 * CROP + " px, not " + truth.size());
    }
    Channels inner = truth.over(truth.area().grow(-CROP));
    Map<Shift, Double> errors = new HashMap<>();
    ToDoubleFunction<Shift> error =
        shift ->
            errors.computeIfAbsent(shift, s -> Likeness.meanSquareError(moved(picture, s), inner));
    Shift best = Shift.ZERO;
    for (double step : STEPS) {
      Shift start;
      do {
        start = best;
        for (int[] way : WAYS) {
          Shift next = new Shift(start.x() + step * way[0], start.y() + step * way[1]);
          if (Math.max(Math.abs(next.x()), Math.abs(next.y())) <= MAX_SHIFT
              && error.applyAsDouble(next) < error.applyAsDouble(best)) {
            best = next;
          }
        }
      } while (!best.equals(start));
    }
    return Likeness.ssim(moved(picture, best), inner);
  }

  private static Channels moved(Channels picture, Shift shift) {
    return new Channels(
        picture.area().grow(-CROP),
        picture.count(),
        (channel, as, region) -> {
          Plane wide =
              picture.reader().read(channel, as, region.grow(MAX_SHIFT + Resampler.RADIUS));
          return Resampler.shift(wide, shift.x(), shift.y()).crop(region);
        });
  }
}
