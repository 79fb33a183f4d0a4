package achromat.pipeline.internal.defringe;

import achromat.align.LateralColour;
import achromat.align.internal.Aligner;
import achromat.align.internal.Shifts;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Halves;
import achromat.pipeline.internal.Tiling;

/** Makes the aligned picture at half size, encoded and clipped, in which fringes are looked for. */
public final class HalfPicture {
  private HalfPicture() {}

  /** {@code remaining} are the shifts that the picture still has. */
  public static Pixels of(Pixels source, LateralColour remaining, Workers workers) {
    Region region = Halves.of(source.region());
    Depth depth = source.depth() == Depth.BYTE ? Depth.BYTE : Depth.SHORT;
    Pixels half = Pixels.allocate(region.width(), region.height(), 3, depth, Transfer.SRGB);
    Tiling.DEFAULT.paint(
        half,
        workers,
        () -> {
          Plane full = new Plane();
          Rgb small = new Rgb(Transfer.SRGB);
          return tile -> {
            for (int c = 0; c < 3; c++) {
              source.read(c, Transfer.SRGB, full.cover(Halves.doubled(tile)));
              Halves.shrink(full, small.plane(c).cover(tile));
            }
            return small;
          };
        });
    if (!remaining.found()) {
      return half;
    }
    Pixels aligned = half.blank(depth);
    LateralColour shifts = Shifts.scaled(remaining, 0.5);
    Tiling.DEFAULT.paint(
        aligned,
        workers,
        () -> {
          Aligner aligner = new Aligner(half, shifts);
          Rgb planes = new Rgb(Transfer.SRGB);
          return tile -> aligner.read(planes.cover(tile));
        });
    return aligned;
  }
}
