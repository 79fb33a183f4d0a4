import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.Photos;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.photo.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes photo.dng and photo.jpg for install-check: grey blobs, red 2 px out at the corners. */
final class Samples {
  public static void main(String[] args) throws IOException {
    short[] sites = new short[640 * 480];
    for (int i = 0; i < sites.length; i++) {
      double scale = Bayer.RGGB.channel(i % 640, i / 640) == 0 ? 1 + 2 / 400.0 : 1;
      double x = (i % 640 - 319.5) / scale;
      double y = (i / 640 - 239.5) / scale;
      double wave = Math.sin(x / 9 + 2 * Math.sin(y / 23)) + Math.sin(y / 11 + Math.sin(x / 17));
      sites[i] = (short) (22000 + 18000 * Math.tanh(5 * wave));
    }
    Raw raw =
        new Raw(
            new Mosaic(Pixels.wrap(640, 480, 1, sites, Transfer.LINEAR), Bayer.RGGB),
            new CameraColour(List.of(1.0, 1.0, 1.0), ColourMatrix.SRGB_TO_XYZ.inverse()),
            Metadata.NONE,
            List.of());
    Photos.write(raw, Path.of("photo.dng"), WriteOptions.of(Format.DNG), Workers.ONE);
    Photos.write(raw, Path.of("photo.jpg"), WriteOptions.of(Format.JPEG), Workers.ONE);
  }
}
