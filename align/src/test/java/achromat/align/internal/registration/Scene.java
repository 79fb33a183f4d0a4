package achromat.align.internal.registration;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import java.util.Random;

/** Soft-edged discs that can be read between pixels, so that a known warp needs no resampler. */
public final class Scene {
  private static final int CELL = 22;
  private final double[] random = new Random(5).doubles(4 * 64 * 64).toArray();

  /** A level between 0.1 and 0.9. */
  public double at(double x, double y) {
    double sum = 0;
    for (int j = -1; j <= 1; j++) {
      for (int i = -1; i <= 1; i++) {
        int column = (int) Math.floor(x / CELL) + i;
        int row = (int) Math.floor(y / CELL) + j;
        int k = 4 * ((row & 63) * 64 + (column & 63));
        double u = x - (column + random[k]) * CELL;
        double v = y - (row + random[k + 1]) * CELL;
        double inside = 5 + 9 * random[k + 2] - Math.sqrt(u * u + v * v);
        double t = Math.max(0, Math.min(1, 0.5 + inside / 5));
        sum += (2 * random[k + 3] - 1) * t * t * (3 - 2 * t);
      }
    }
    return 0.5 + 0.4 * sum / Math.sqrt(1 + sum * sum);
  }

  /** The scene as a channel records it whose correction is {@code warp}. */
  public Plane seenThrough(Warp warp, Region region, double gain) {
    return Plane.of(
        region,
        (x, y) -> {
          Shift shift = Shift.ZERO;
          for (int i = 0; i < 3; i++) {
            shift = warp.at(x - shift.x(), y - shift.y());
          }
          return gain * at(x - shift.x(), y - shift.y());
        });
  }

  /** A picture whose red and blue are displaced, and scaled by {@code gain}. */
  public Pixels picture(ChannelWarps warps, Region region, double gain) {
    return Pixels.of(planes(warps, region, gain), Depth.FLOAT);
  }

  /** A mosaic whose red and blue are displaced, and half as bright as green. */
  public Mosaic mosaic(ChannelWarps warps, Region region, Bayer pattern) {
    Rgb planes = planes(warps, region, 0.5);
    Plane sites = Plane.of(region, (x, y) -> planes.plane(pattern.channel(x, y)).get(x, y));
    return new Mosaic(
        Pixels.wrap(region.width(), region.height(), 1, sites.data(), Transfer.LINEAR), pattern);
  }

  private Rgb planes(ChannelWarps warps, Region region, double gain) {
    return new Rgb(
        seenThrough(warps.red(), region, gain),
        seenThrough(Warp.NONE, region, 1),
        seenThrough(warps.blue(), region, gain),
        Transfer.SRGB);
  }

  /** The largest distance between two pairs of warps over a region, in pixels. */
  public static double largestError(ChannelWarps found, ChannelWarps truth, Region region) {
    return Math.max(
        largestError(found.red(), truth.red(), region),
        largestError(found.blue(), truth.blue(), region));
  }

  /** The largest distance between two warps over a region, in pixels. */
  public static double largestError(Warp found, Warp truth, Region region) {
    double most = 0;
    for (int y = region.y(); y < region.bottom(); y++) {
      for (int x = region.x(); x < region.right(); x++) {
        Shift a = found.at(x, y);
        Shift b = truth.at(x, y);
        most = Math.max(most, new Shift(a.x() - b.x(), a.y() - b.y()).length());
      }
    }
    return most;
  }

  /** The largest difference between two float pictures' samples over a region. */
  public static double largestDifference(Pixels first, Pixels second, Region region) {
    double most = 0;
    for (int c = 0; c < first.channels(); c++) {
      float[] a = first.read(c, first.transfer(), new Plane(region)).data();
      float[] b = second.read(c, first.transfer(), new Plane(region)).data();
      for (int i = 0; i < a.length; i++) {
        most = Math.max(most, Math.abs(a[i] - b[i]));
      }
    }
    return most;
  }
}
