package achromat.align.internal.registration;

import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;

/** What a registration method finds: a warp for red and one for blue. */
public record ChannelWarps(Warp red, Warp blue) {
  /** No shift in either channel. */
  public static final ChannelWarps NONE = new ChannelWarps(Warp.NONE, Warp.NONE);

  private static final int TILE = 256;

  /** Writes the aligned picture to another of its size, resampling in linear light. */
  public void apply(Pixels source, Pixels target, Workers workers) {
    requireTarget(source, target);
    workers.forEachWith(
        Tiles.covering(source.region(), TILE, 1),
        () -> {
          TileWarper warper = new TileWarper();
          Rgb result = new Rgb(Transfer.LINEAR);
          return tile -> {
            source.read(1, Transfer.LINEAR, result.cover(tile).green());
            warper.apply(into -> source.read(0, Transfer.LINEAR, into), red, result.red());
            warper.apply(into -> source.read(2, Transfer.LINEAR, into), blue, result.blue());
            target.write(result, tile);
          };
        });
  }

  /** Writes the aligned mosaic to other samples of its size. Green sites keep their values. */
  public void apply(Mosaic source, Pixels target, Workers workers) {
    requireTarget(source.samples(), target);
    workers.forEachWith(
        Tiles.covering(target.region(), TILE, 2),
        () -> {
          TileWarper warper = new TileWarper();
          Plane sites = new Plane();
          return tile -> {
            source.samples().read(0, Transfer.LINEAR, sites.cover(tile));
            Lattice.of(source, 0).warp(warper, red, sites);
            Lattice.of(source, 2).warp(warper, blue, sites);
            target.write(new Rgb(sites, sites, sites, Transfer.LINEAR), tile);
          };
        });
  }

  private static void requireTarget(Pixels source, Pixels target) {
    if (source == target
        || !source.region().equals(target.region())
        || source.channels() != target.channels()) {
      throw new IllegalArgumentException(
          "the target must be another picture with the source's size and channels");
    }
  }
}
