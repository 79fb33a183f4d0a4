package achromat.align.internal.registration.baseline;

import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Parabola;
import achromat.align.internal.registration.Patchwork;
import achromat.align.internal.registration.Registration;
import achromat.align.internal.registration.Shift;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.util.Arrays;

/** The method {@code phase-correlation}: a translation for each patch, from its spectra's phase. */
public record PhaseCorrelation(PhaseCorrelationOptions options) implements Registration {
  /** A smaller patch is all window. */
  private static final int LEAST_SIDE = 16;

  /** The part of a perfect match's peak below which a patch is left alone. */
  private static final double LEAST_PEAK = 0.15;

  /** Cross-power below this is rounding error, whose phase means nothing. */
  private static final double POWER_FLOOR = 1e-6;

  @Override
  public ChannelWarps estimate(Pixels picture, Workers workers) {
    return Patchwork.estimate(
        picture, options.patch(), options.overlap(), workers, patch -> measure(picture, patch));
  }

  private ChannelWarps measure(Pixels picture, Region patch) {
    if (Math.min(patch.width(), patch.height()) < LEAST_SIDE) {
      return ChannelWarps.NONE;
    }
    Rgb planes = picture.read(patch, Transfer.SRGB);
    Fourier fourier = new Fourier(patch.width(), patch.height());
    float[] green = fourier.ofWindowed(planes.green());
    Shift red = peak(correlate(fourier, fourier.ofWindowed(planes.red()), green, patch));
    Shift blue = peak(correlate(fourier, fourier.ofWindowed(planes.blue()), green, patch));
    return new ChannelWarps((x, y) -> red, (x, y) -> blue);
  }

  /** The correlation around no shift, 1 for a perfect match. It overwrites {@code moving}. */
  private Plane correlate(Fourier fourier, float[] moving, float[] green, Region patch) {
    int width = patch.width();
    int height = patch.height();
    double[] across = lowPass(width);
    double[] down = lowPass(height);
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i += 2) {
        double re = (double) moving[i] * green[i] + (double) moving[i + 1] * green[i + 1];
        double im = (double) moving[i + 1] * green[i] - (double) moving[i] * green[i + 1];
        double gain = across[x] * down[y] / (Math.sqrt(re * re + im * im) + POWER_FLOOR);
        moving[i] = (float) (re * gain);
        moving[i + 1] = (float) (im * gain);
      }
    }
    fourier.invert(moving);
    int reach = Math.min(options.maxShift(), Math.min(width, height) / 4);
    return Plane.of(
        Region.of(1, 1).grow(reach + 1),
        (x, y) -> moving[2 * (Math.floorMod(y, height) * width + Math.floorMod(x, width))]);
  }

  /** A Gaussian over the frequencies of one axis that sums to 1. */
  private double[] lowPass(int size) {
    double[] gains = new double[size];
    for (int k = 0; k < size; k++) {
      double phase = 2 * Math.PI * Math.min(k, size - k) / size * options.peakWidth();
      gains[k] = Math.exp(-phase * phase / 2);
    }
    double sum = Arrays.stream(gains).sum();
    return Arrays.stream(gains).map(gain -> gain / sum).toArray();
  }

  private static Shift peak(Plane surface) {
    Region inner = surface.region().grow(-1);
    int bestX = 0;
    int bestY = 0;
    for (int y = inner.y(); y < inner.bottom(); y++) {
      for (int x = inner.x(); x < inner.right(); x++) {
        if (surface.get(x, y) > surface.get(bestX, bestY)) {
          bestX = x;
          bestY = y;
        }
      }
    }
    double top = surface.get(bestX, bestY);
    if (!(top >= LEAST_PEAK)) {
      return Shift.ZERO;
    }
    return new Shift(
        bestX + Parabola.vertex(surface.get(bestX - 1, bestY), top, surface.get(bestX + 1, bestY)),
        bestY + Parabola.vertex(surface.get(bestX, bestY - 1), top, surface.get(bestX, bestY + 1)));
  }
}
