package achromat.testing.internal;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import java.nio.file.Path;

/** Pictures for the tests. */
public final class Drawn {
  private Drawn() {}

  /** Float pixels, one pattern for each channel. */
  public static Pixels of(
      int width,
      int height,
      Transfer transfer,
      Plane.Pattern red,
      Plane.Pattern green,
      Plane.Pattern blue) {
    Region region = Region.of(width, height);
    return Pixels.of(
        new Rgb(Plane.of(region, red), Plane.of(region, green), Plane.of(region, blue), transfer),
        Depth.FLOAT);
  }

  public static Pixels flat(int width, int height, double red, double green, double blue) {
    return of(width, height, Transfer.SRGB, (x, y) -> red, (x, y) -> green, (x, y) -> blue);
  }

  /** A grey scene with edges in two directions, whose red lies {@code shift} px to the right. */
  public static Pixels fringed(int width, int height, double shift) {
    return of(
        width,
        height,
        Transfer.SRGB,
        (x, y) -> texture(x - shift, y),
        Drawn::texture,
        Drawn::texture);
  }

  public static double texture(double x, double y) {
    return 0.5
        + 0.2 * Math.tanh(3 * Math.sin(0.21 * x + 0.05 * y))
        + 0.15 * Math.tanh(3 * Math.sin(0.17 * y - 0.04 * x));
  }

  /** Writes a 16-bit PNG. */
  public static Path save(Pixels picture, Path file) throws FileException {
    Photos.write(Developed.of(picture), file, WriteOptions.of(Format.PNG), Workers.ONE);
    return file;
  }
}
