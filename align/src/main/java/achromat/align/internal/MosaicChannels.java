package achromat.align.internal;

import achromat.core.Mosaic;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.internal.Filter;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Pool;

/**
 * A mosaic's channels, each filled in from its own sites alone. A real demosaicer copies detail
 * between channels, and so hides the shifts that are to be measured.
 */
final class MosaicChannels implements LinearChannels {
  private static final Filter SQUARE =
      Filter.of(Plane.of(Region.of(1, 1).grow(1), (x, y) -> 1.0 / ((1 + x * x) * (1 + y * y))));
  private static final Filter CROSS =
      Filter.of(Plane.of(Region.of(1, 1).grow(1), (x, y) -> x * y != 0 ? 0 : x == y ? 1 : 0.25));
  private static final int BALANCE_ROWS = 32;

  private final Mosaic mosaic;
  private final float[] gains = new float[3];
  private final Pool<Plane> scratch = new Pool<>(Plane::new);

  MosaicChannels(Mosaic mosaic) {
    this.mosaic = mosaic;
    double[] sums = {1e-3, 2e-3, 1e-3};
    Plane pair = new Plane();
    for (int i = 0; i < BALANCE_ROWS; i++) {
      int top = (int) ((i + 0.5) * frame().height() / BALANCE_ROWS);
      mosaic.samples().read(0, Transfer.LINEAR, pair.cover(new Region(0, top, frame().width(), 2)));
      for (int k = 0; k < 4; k++) {
        sums[mosaic.pattern().channel(k % 2, top + k / 2)] += light(pair, k % 2, top + k / 2);
      }
    }
    // Grey-world balance is enough to give the channels' edges a like contrast.
    for (int c = 0; c < 3; c++) {
      gains[c] = c == 1 ? 1 : (float) (sums[1] / (2 * sums[c]));
    }
  }

  /** The sum of every second site of a row, from column {@code x} on. */
  private static double light(Plane sites, int x, int y) {
    float[] data = sites.data();
    double sum = 0;
    for (int i = sites.index(x, y), end = sites.index(sites.width(), y); i < end; i += 2) {
      sum += data[i] > 0 ? data[i] : 0;
    }
    return sum;
  }

  @Override
  public Region frame() {
    return mosaic.samples().region();
  }

  @Override
  public Plane read(int channel, Plane into) {
    scratch.use(sites -> fill(channel, sites.cover(into.region().grow(1)), into));
    return into;
  }

  private void fill(int channel, Plane sites, Plane into) {
    Region region = mosaic.samples().read(0, Transfer.LINEAR, sites).region();
    float[] data = sites.data();
    for (int y = region.y(); y < region.bottom(); y++) {
      for (int first = 0; first < 2; first++) {
        float gain =
            mosaic.pattern().channel(region.x() + first, y) == channel ? gains[channel] : 0;
        for (int row = sites.index(region.x(), y), i = first; i < region.width(); i += 2) {
          data[row + i] *= gain;
        }
      }
    }
    (channel == 1 ? CROSS : SQUARE).apply(sites, into);
  }
}
