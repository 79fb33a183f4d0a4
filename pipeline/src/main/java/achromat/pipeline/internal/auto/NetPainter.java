package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Overshoot;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import java.util.List;
import java.util.function.Function;

/** A tile's way through the network and its limits. It serves one thread. */
final class NetPainter implements Function<Region, Rgb> {
  private static final float UNIT = 1 / NetInputs.CHANGE_SCALE;

  /** Rows that the limits work on at once, so that their planes stay in the cache. */
  private static final int BAND = 64;

  private final NetInputs inputs;
  private final Inference network;
  private final float strength;
  private final float sharpen;

  private final ChangeLimits limits = new ChangeLimits();
  private final List<Plane> change = Planes.empty(AutoNet.CHANGE_PLANES);
  private final Plane green = new Plane();
  private final Plane channel = new Plane();

  /** Each band of the result takes the place of the changes that made it. */
  private final Rgb result = new Rgb(change.get(1), change.get(0), change.get(2), Transfer.SRGB);

  /** {@code strength} scales all changes, and {@code sharpen} those of brightness again. */
  NetPainter(NetInputs inputs, Inference network, float strength, float sharpen) {
    this.inputs = inputs;
    this.network = network;
    this.strength = strength;
    this.sharpen = sharpen;
  }

  @Override
  public Rgb apply(Region tile) {
    NetInputs.Prepared prepared =
        inputs.prepare(tile.grow(Math.max(ChangeLimits.HALO, network.graph().reach())));
    Rgb aligned = prepared.picture();
    change.forEach(plane -> plane.cover(tile));
    network.run(tile, prepared.inputs(), change);
    for (int y = tile.y(); y < tile.bottom(); y += BAND) {
      finish(aligned, new Region(tile.x(), y, tile.width(), BAND).intersect(tile));
    }
    return result;
  }

  /** Adds the network's changes, limited and scaled, to one band of the tile. */
  private void finish(Rgb aligned, Region band) {
    limits.measure(aligned, band);
    limits.channel(
        1, aligned.green(), green.cover(band).mix(UNIT, change.get(0), 0, change.get(0)));
    channel.cover(band);
    for (int c = 0; c < 3; c += 2) {
      limits.channel(
          c, aligned.plane(c), channel.mix(UNIT, change.get(1 + c / 2), UNIT, change.get(0)));
      limits
          .colour(aligned.plane(c), aligned.green(), channel.mix(1, channel, -1, green))
          .mix(1, channel, sharpen, green);
      store(c, aligned, channel.mix(1, aligned.plane(c), strength, channel));
    }
    store(1, aligned, channel.mix(1, aligned.green(), strength * sharpen, green));
    Region blocks = Graph.coarser(band, ChangeLimits.BLOCK);
    for (int row = blocks.y(); row < blocks.bottom(); row++) {
      for (int column = blocks.x(); column < blocks.right(); column++) {
        Highlights.limit(aligned, result, limits, Math.min(1, sharpen), column, row);
      }
    }
  }

  private void store(int c, Rgb aligned, Plane band) {
    Overshoot.clip(aligned.plane(c), band);
    Tiles.paste(band, result.plane(c));
  }
}
