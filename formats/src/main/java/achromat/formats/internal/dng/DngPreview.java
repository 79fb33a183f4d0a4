package achromat.formats.internal.dng;

import achromat.core.Bayer;
import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.formats.internal.jpeg.JpegWriter;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Interleaved;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.Finishing;
import achromat.formats.internal.raw.GainMap;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The small JPEG that file browsers show of a DNG. */
final class DngPreview {
  /** Its longer side is at most this, in pixels. */
  private static final int SIDE = 1600;

  private static final int QUALITY = 85;

  private final Region size;
  private final byte[] jpeg;

  private DngPreview(Region size, byte[] jpeg) {
    this.size = size;
    this.jpeg = jpeg;
  }

  Region size() {
    return size;
  }

  byte[] jpeg() {
    return jpeg;
  }

  static DngPreview of(RawPhoto raw, Workers workers) throws IOException {
    Region crop = DngFields.defaultCrop(raw.metadata(), raw.frame());
    int factor = Tiles.ceilDiv(Math.max(crop.width(), crop.height()), SIDE);
    // Two sites a side hold each of a mosaic's colours.
    LinearRaw small = shrunk(raw, crop, raw instanceof Raw ? Tiles.roundUp(factor, 2) : factor);
    Pixels pixels = Finishing.of(small, RawLook.NATURAL, ColourSpace.SRGB, workers).pixels();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JpegWriter.write(
        new Interleaved(Developed.of(pixels), Depth.BYTE),
        OptionalInt.of(QUALITY),
        out,
        workers,
        new ArrayList<>());
    return new DngPreview(pixels.region(), out.toByteArray());
  }

  /** Each pixel is the mean of a square of the crop's. */
  private static LinearRaw shrunk(RawPhoto raw, Region crop, int factor) {
    int width = Tiles.ceilDiv(crop.width(), factor);
    int height = Tiles.ceilDiv(crop.height(), factor);
    Pixels small = Pixels.allocate(width, height, 3, Depth.SHORT, Transfer.LINEAR);
    List<GainMap> shading = DngFields.gainMaps(raw.metadata());
    Plane band = new Plane();
    for (int row = 0; row < height; row++) {
      band.cover(new Region(crop.x(), crop.y() + row * factor, width * factor, factor));
      Rgb means = new Rgb(new Region(0, row, width, 1), Transfer.LINEAR);
      if (raw instanceof Raw bayer) {
        Bayer pattern = bayer.mosaic().pattern();
        bayer.mosaic().samples().read(0, Transfer.LINEAR, band);
        shading.forEach(map -> map.apply(band, raw.frame(), pattern));
        for (int k = 0; k < 4; k++) {
          int c = pattern.channel(crop.x() + k % 2, crop.y() + k / 2);
          add(band, k % 2, k / 2, 2, c == 1 ? 0.5f : 1, means.plane(c));
        }
      } else {
        for (int c = 0; c < 3; c++) {
          add(
              ((LinearRaw) raw).samples().read(c, Transfer.LINEAR, band),
              0,
              0,
              1,
              1,
              means.plane(c));
        }
      }
      small.write(means, means.region());
    }
    Directory tones = DngFields.of(raw.metadata()).only(tag -> !DngFields.describesSamples(tag));
    int black = raw instanceof LinearRaw linear ? linear.black() : 0;
    return new LinearRaw(
        small, black, raw.colour(), DngFields.with(Metadata.NONE, tones), List.of());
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
