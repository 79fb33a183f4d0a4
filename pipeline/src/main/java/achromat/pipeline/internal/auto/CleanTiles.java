package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.Aligner;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.pipeline.internal.defringe.Defringer;

/** The picture aligned and then defringed, in encoded values. An instance serves one thread. */
public final class CleanTiles {
  private final Aligner aligner;
  private final Defringer defringer;
  private final Rgb tile = new Rgb(Transfer.SRGB);

  /** {@code shifts} are corrected, and then the {@code defringer} runs. */
  public CleanTiles(Pixels source, LateralColour shifts, Defringer defringer) {
    aligner = new Aligner(source, shifts);
    this.defringer = defringer;
  }

  /** Planes that are good until the next call. */
  Rgb read(Region region) {
    defringer.apply(aligner.read(tile.cover(region)));
    return tile;
  }

  /**
   * Gives drawn edges the pixels of the last read back. They stay defringed, since a blown sky's
   * edge can pass for drawn, and violet left in patches would show.
   */
  Rgb keepDrawnEdges(Rgb corrected, Region part) {
    return aligner.keepDrawnEdges(tile, corrected, part);
  }
}
