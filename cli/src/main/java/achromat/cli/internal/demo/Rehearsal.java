package achromat.cli.internal.demo;

import achromat.cli.internal.Main;
import achromat.core.FileException;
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
import java.util.List;

/** A small correction, from which the launcher learns which classes to keep ready. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Draws a picture in the folder {@code args[0]}, and corrects it there in each usual format. */
  public static void main(String[] args) throws FileException {
    Plane squares = Plane.of(Region.of(320, 240), (x, y) -> 0.2 + 0.6 * ((x / 23 + y / 19) % 2));
    Developed photo =
        Developed.of(CheapLens.photograph(new Rgb(squares, squares, squares, Transfer.SRGB)));
    for (Format format : List.of(Format.JPEG, Format.PNG, Format.TIFF)) {
      Path file = Path.of(args[0], "squares." + format.extension());
      Photos.write(photo, file, WriteOptions.of(format), Workers.ONE);
    }
    Main.main(new String[] {"correct", "--json", args[0]});
  }
}
