package achromat.benchmarks.internal;

import achromat.align.internal.FramePosition;
import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Resampler;
import achromat.core.internal.Tiles;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Raw;
import java.nio.file.Path;
import java.util.List;

/** A DNG of any size: a picture with lateral colour, sampled by a Bayer sensor. */
final class SimulatedDng {
  private static final double CORNER_SHIFT = 3;

  private SimulatedDng() {}

  /** Writes {@code picture} with the colours of the Bayer file {@code camera}. */
  static void write(Path picture, Path camera, Path dng) throws FileException {
    Raw like = (Raw) Photos.read(camera);
    Pixels source = ((Developed) Photos.read(picture)).pixels();
    Pixels sites =
        Pixels.allocate(source.width(), source.height(), 1, Depth.SHORT, Transfer.LINEAR);
    Workers.all()
        .forEach(
            Tiles.covering(source.region(), 512, 2),
            tile -> {
              Rgb seen = fringed(source, tile);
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

  /** Red and blue magnified in opposite ways about the centre. */
  private static Rgb fringed(Pixels source, Region tile) {
    FramePosition position = new FramePosition(source.region());
    Rgb light = source.read(tile.grow(16), Transfer.LINEAR);
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      double shift = (1 - c) * CORNER_SHIFT;
      planes[c] =
          Resampler.warp(
              light.plane(c),
              Plane.of(tile, (x, y) -> shift * position.u(x)),
              Plane.of(tile, (x, y) -> shift * position.v(y)));
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.LINEAR);
  }
}
