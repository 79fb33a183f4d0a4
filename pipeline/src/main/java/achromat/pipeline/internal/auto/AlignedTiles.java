package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.Aligner;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Light;
import achromat.core.internal.Srgb;
import achromat.pipeline.LensEstimate;

/** The first stage: a picture with red and blue on green, encoded. It serves one thread. */
final class AlignedTiles {
  private final Pixels source;
  private final Aligner aligner;
  private final Rgb tile = new Rgb(Transfer.SRGB);

  AlignedTiles(Pixels source, LensEstimate lens) {
    this.source = source;
    aligner =
        new Aligner(Light.of(source), source.channels() == 3 ? lens.lateral() : LateralColour.NONE);
  }

  /** Planes that are good until the next call. Green reaches {@code greenHalo} further. */
  Rgb read(Region region, int greenHalo) {
    for (int c = 0; c < 3; c++) {
      Plane plane = tile.plane(c).cover(c == 1 ? region.grow(greenHalo) : region);
      if (aligner.moves(c)) {
        Srgb.convert(
            aligner.read(c, plane).data(), 0, plane.size(), Transfer.LINEAR, Transfer.SRGB);
      } else {
        source.read(c, Transfer.SRGB, plane);
      }
    }
    return tile;
  }
}
