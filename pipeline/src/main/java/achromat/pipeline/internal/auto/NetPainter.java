package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Overshoot;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Inference;
import java.util.List;
import java.util.function.Function;

/** A tile's way through alignment, Polyblur and the network. It serves one thread. */
final class NetPainter implements Function<Region, Rgb> {
  private static final float UNIT = 1 / NetPlanes.CHANGE_SCALE;

  /** Rows that the limits work on at once, so that their planes stay in the cache. */
  private static final int BAND = 64;

  /** Colour that changes over more than this is a tint. */
  private static final GaussianBlur HUE = new GaussianBlur(5.3);

  private final float keepHue;
  private final NetPlanes planes;
  private final Inference network;
  private final float strength;
  private final float sharpen;

  private final ChangeLimits limits;
  private final List<Plane> change = NetPlanes.planes(AutoNet.CHANGE_PLANES);
  private final Plane green = new Plane();
  private final Plane channel = new Plane();

  /** Each band of the result takes the place of the changes that made it. */
  private final Rgb result = new Rgb(change.get(1), change.get(0), change.get(2), Transfer.SRGB);

  NetPainter(NetPlanes planes, Inference network, Fades fades, float sharpen) {
    this.planes = planes;
    this.network = network;
    this.sharpen = sharpen;
    strength = fades.strength();
    keepHue = 1 - fades.tint();
    limits = new ChangeLimits(fades.lowering());
  }

  @Override
  public Rgb apply(Region tile) {
    Region wide =
        keepHue == 0 ? tile : tile.grow(Tiles.roundUp(HUE.radius(), network.graph().unit()));
    NetPlanes.Prepared prepared =
        planes.prepare(wide.grow(Math.max(ChangeLimits.HALO, network.graph().halo())));
    Rgb aligned = prepared.aligned();
    change.forEach(plane -> plane.cover(wide));
    network.run(wide, prepared.inputs(), change);
    for (int k = 1; k < 3 && keepHue > 0; k++) {
      Plane tint = HUE.apply(change.get(k), green, channel.cover(tile));
      tint.mix(1, change.get(k), -keepHue, tint);
      change.get(k).cover(tile).copyFrom(tint);
    }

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
      limits.colour(channel.mix(1, channel, -1, green)).mix(1, channel, sharpen, green);
      store(c, aligned, channel.mix(1, aligned.plane(c), strength, channel));
    }
    store(1, aligned, channel.mix(1, aligned.green(), strength * sharpen, green));
  }

  private void store(int c, Rgb aligned, Plane band) {
    Overshoot.clip(aligned.plane(c), band);
    Tiles.paste(band, result.plane(c));
  }
}
