package achromat.cli.internal.report;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Turning;
import achromat.formats.internal.photo.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Upright JPEGs of one photo as data URLs, with its colour profile and no other metadata. */
public record Previews(Developed photo, int orientation, int quality) {
  /** The whole frame, no longer than {@code side}. */
  String whole(int side) {
    return url(wholeJpeg(side));
  }

  /** The same as a file's content. */
  public byte[] wholeJpeg(int side) {
    Pixels pixels = photo.pixels();
    double scale = Math.min(1, (double) side / Math.max(pixels.width(), pixels.height()));
    int width = (int) Math.max(1, Math.round(scale * pixels.width()));
    int height = (int) Math.max(1, Math.round(scale * pixels.height()));
    Rgb small = new Rgb(Region.of(width, height), Transfer.SRGB);
    for (int c = 0; c < 3; c++) {
      shrink(pixels, c, small.plane(c));
    }
    return jpeg(small);
  }

  /** A part, pixel for pixel. */
  String part(Region region) {
    return url(jpeg(photo.pixels().read(region, Transfer.SRGB)));
  }

  /** Averages areas, a row at a time, so that no full-size plane is needed. */
  private static void shrink(Pixels pixels, int channel, Plane small) {
    double across = (double) small.width() / pixels.width();
    double down = (double) small.height() / pixels.height();
    Plane row = new Plane();
    double[] narrow = new double[small.width() + 1];
    for (int y = 0; y < pixels.height(); y++) {
      pixels.read(channel, Transfer.SRGB, row.cover(new Region(0, y, pixels.width(), 1)));
      for (int x = 0; x < pixels.width(); x++) {
        int to = (int) (x * across);
        double share = Math.min(across, to + 1 - x * across);
        narrow[to] += share * row.data()[x];
        narrow[to + 1] += (across - share) * row.data()[x];
      }
      int to = (int) (y * down);
      int next = Math.min(to + 1, small.height() - 1);
      double share = Math.min(down, to + 1 - y * down);
      for (int x = 0; x < small.width(); x++) {
        small.data()[small.index(x, to)] += (float) (share * narrow[x]);
        small.data()[small.index(x, next)] += (float) ((down - share) * narrow[x]);
        narrow[x] = 0;
      }
    }
  }

  private static String url(byte[] jpeg) {
    return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(jpeg);
  }

  private byte[] jpeg(Rgb stored) {
    Pixels upright = Turning.upright(Pixels.of(stored, Depth.BYTE), orientation);
    // A profile for linear samples would be wrong for these encoded ones.
    Metadata colour =
        photo.pixels().transfer() == Transfer.SRGB ? photo.metadata().colourOnly() : Metadata.NONE;
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    try {
      Photos.write(
          new Developed(upright, Optional.empty(), colour, Format.JPEG, List.of()),
          jpeg,
          new WriteOptions(Format.JPEG, OptionalInt.of(quality), Optional.empty()),
          Workers.ONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jpeg.toByteArray();
  }
}
