package achromat.formats.internal.libraw;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Optional;

/** Estimates a white balance as the gains that make a scene's mean colour grey. */
final class GreyWorld {
  /** A multiple of every colour filter's period. */
  private static final int PERIOD = 48;

  /** A run with one clipped site is left out whole, or the other colours would outweigh it. */
  private static final int RUN = 8;

  private GreyWorld() {}

  /** LibRaw's four gains, of which an unused one is 0; empty if a colour saw no light. */
  static Optional<double[]> gains(LibRaw raw) {
    Pointer sites = raw.image();
    raw.call("subtract_black");
    int width = raw.width();
    double white = raw.integer("get_color_maximum");
    int[] colours = new int[PERIOD * PERIOD];
    Arrays.setAll(colours, i -> raw.integer("COLOR", i / PERIOD, i % PERIOD));
    double[] sums = new double[4];
    long[] counts = new long[4];
    for (int y = 0, height = raw.height(); y < height; y++) {
      short[] row = sites.getShortArray(8L * y * width, 4 * width);
      for (int x = 0; x + RUN <= width; x += RUN) {
        if (clips(row, 4 * x, 0.98 * white)) {
          continue;
        }
        for (int i = 4 * x; i < 4 * (x + RUN); i++) {
          // A colour past 3 means that the site has them all.
          int colour = colours[y % PERIOD * PERIOD + i / 4 % PERIOD];
          sums[i % 4] += row[i] & 0xffff;
          counts[i % 4] += colour == i % 4 || colour > 3 ? 1 : 0;
        }
      }
    }
    double[] gains = new double[4];
    Arrays.setAll(gains, c -> sums[c] == 0 ? 0 : white * counts[c] / sums[c]);
    return gains[0] * gains[1] * gains[2] > 0 ? Optional.of(gains) : Optional.empty();
  }

  private static boolean clips(short[] row, int from, double level) {
    for (int i = from; i < from + 4 * RUN; i++) {
      if ((row[i] & 0xffff) > level) {
        return true;
      }
    }
    return false;
  }
}
