package achromat.benchmarks.internal;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.Aligner;
import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Light;
import achromat.core.internal.Tiles;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Format;
import achromat.formats.internal.Photos;
import achromat.formats.internal.Raw;
import achromat.formats.internal.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A DNG of any size: a picture with lateral colour, sampled by a Bayer sensor. */
final class SimulatedDng {
  private static final double CORNER_SHIFT = 3;

  private SimulatedDng() {}

  /** Writes {@code picture} with the colours of the Bayer file {@code camera}. */
  static void write(Path picture, Path camera, Path dng) throws FileException {
    Raw like = (Raw) Photos.read(camera);
    Pixels source = ((Developed) Photos.read(picture)).pixels();
    Light light = Light.of(source);
    LateralColour lens = new LateralColour(magnified(CORNER_SHIFT), magnified(-CORNER_SHIFT), 0);
    Pixels sites =
        Pixels.allocate(source.width(), source.height(), 1, Depth.SHORT, Transfer.LINEAR);
    Workers.all()
        .forEach(
            Tiles.covering(source.region(), 512, 2),
            tile -> {
              Rgb seen = new Aligner(light, lens).read(new Rgb(tile, Transfer.LINEAR));
              Plane plane =
                  Plane.of(
                      tile,
                      (x, y) -> {
                        int c = Bayer.RGGB.channel(x, y);
                        return seen.plane(c).get(x, y) / like.colour().gain(c);
                      });
              sites.write(new Rgb(plane, plane, plane, Transfer.LINEAR), tile);
            });
    Raw raw = new Raw(new Mosaic(sites, Bayer.RGGB), like.colour(), like.metadata(), List.of());
    Photos.write(raw, dng, WriteOptions.of(Format.DNG), Workers.all());
  }

  private static ShiftField magnified(double shift) {
    return new ShiftField(linear(1, shift), linear(2, shift), 1);
  }

  private static Cubic linear(int term, double slope) {
    return new Cubic(IntStream.range(0, Cubic.TERMS).mapToObj(i -> i == term ? slope : 0).toList());
  }
}
