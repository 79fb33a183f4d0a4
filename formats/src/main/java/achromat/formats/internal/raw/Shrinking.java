package achromat.formats.internal.raw;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import java.util.List;
import java.util.stream.IntStream;

/** Makes a small copy of a raw photo, without demosaicing it. */
public final class Shrinking {
  private Shrinking() {}

  /** Of a crop, with no side longer than {@code side}, and no metadata but for its tones. */
  public static LinearRaw of(RawPhoto raw, Region crop, int side, Workers workers) {
    int factor = Tiles.ceilDiv(Math.max(crop.width(), crop.height()), side);
    // Two sites a side hold each of a mosaic's colours.
    return shrunk(raw, crop, raw instanceof Raw ? Tiles.roundUp(factor, 2) : factor, workers);
  }

  /** Each pixel is the mean of a square of the crop's. */
  private static LinearRaw shrunk(RawPhoto raw, Region crop, int factor, Workers workers) {
    int width = Tiles.ceilDiv(crop.width(), factor);
    int height = Tiles.ceilDiv(crop.height(), factor);
    Pixels small = Pixels.allocate(width, height, 3, Depth.SHORT, Transfer.LINEAR);
    List<GainMap> shading = DngFields.gainMaps(raw.metadata());
    workers.<Integer>forEachWith(
        IntStream.range(0, height).boxed().toList(),
        () -> {
          Plane band = new Plane();
          return row -> {
            band.cover(new Region(crop.x(), crop.y() + row * factor, width * factor, factor));
            Rgb means = new Rgb(new Region(0, row, width, 1), Transfer.LINEAR);
            average(raw, shading, band, means);
            small.write(means, means.region());
          };
        });
    int black = raw instanceof LinearRaw linear ? linear.black() : 0;
    return new LinearRaw(
        small, black, raw.colour(), DngFields.tonesOnly(raw.metadata()), List.of());
  }

  /** Reads the region of {@code band}, and adds the means of its squares to a row. */
  private static void average(RawPhoto raw, List<GainMap> shading, Plane band, Rgb means) {
    if (raw instanceof Raw bayer) {
      Bayer pattern = bayer.mosaic().pattern();
      bayer.mosaic().samples().read(0, Transfer.LINEAR, band);
      shading.forEach(map -> map.apply(band, raw.frame(), pattern));
      for (int k = 0; k < 4; k++) {
        int c = pattern.channel(band.region().x() + k % 2, band.region().y() + k / 2);
        add(band, k % 2, k / 2, 2, c == 1 ? 0.5f : 1, means.plane(c));
      }
    } else {
      for (int c = 0; c < 3; c++) {
        add(((LinearRaw) raw).samples().read(c, Transfer.LINEAR, band), 0, 0, 1, 1, means.plane(c));
      }
    }
  }

  /** Adds a share of the mean of every {@code step}th sample in each of a band's squares. */
  private static void add(Plane band, int left, int top, int step, float share, Plane means) {
    int factor = band.height();
    float weight = share * step * step / (factor * factor);
    float[] samples = band.data();
    float[] sums = means.data();
    for (int y = top; y < factor; y += step) {
      for (int x = left; x < factor; x += step) {
        for (int i = 0, at = y * band.width() + x, count = means.width();
            i < count;
            i++, at += factor) {
          sums[i] += weight * samples[at];
        }
      }
    }
  }
}
