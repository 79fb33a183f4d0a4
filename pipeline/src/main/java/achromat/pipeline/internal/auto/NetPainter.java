package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.Overshoot;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Inference;
import java.util.List;
import java.util.function.Function;

/** A tile's way through alignment, Polyblur and the network. It serves one thread. */
final class NetPainter implements Function<Region, Rgb> {
  private static final float UNIT = 1 / NetPlanes.CHANGE_SCALE;

  private final NetPlanes planes;
  private final Inference network;
  private final float strength;
  private final float sharpen;
  private final boolean polyblur;
  private final ChangeLimits limits;
  private final List<Plane> change = NetPlanes.planes(AutoNet.CHANGE_PLANES);
  private final Rgb result = new Rgb(Transfer.SRGB);

  NetPainter(NetPlanes planes, Inference network, float strength, float sharpen, boolean polyblur) {
    this.planes = planes;
    limits = new ChangeLimits((float) Fade.in(planes.glow(), 0.3, 0.8));
    this.network = network;
    this.sharpen = sharpen;
    this.strength = strength;
    this.polyblur = polyblur;
  }

  @Override
  public Rgb apply(Region tile) {
    NetPlanes.Prepared prepared =
        planes.prepare(tile.grow(Math.max(ChangeLimits.HALO, network.graph().halo())));
    Rgb aligned = prepared.aligned();
    if (!limits.measure(aligned, tile)) {
      return aligned;
    }
    if (!polyblur) {
      prepared.inputs().get(0).get(AutoNet.PICTURE_PLANES - 1).fill(0);
    }
    change.forEach(plane -> plane.cover(tile));
    network.run(tile, prepared.inputs(), change);

    Plane green = change.get(0);
    for (int k = 1; k < 3; k++) {
      limits.channel(
          2 * k - 2, aligned.plane(2 * k - 2), change.get(k).mix(UNIT, change.get(k), UNIT, green));
    }
    limits.channel(1, aligned.green(), green.mix(UNIT, green, 0, green));
    result.cover(tile).green().mix(1, aligned.green(), strength * sharpen, green);
    for (int k = 1; k < 3; k++) {
      Plane colour = limits.colour(change.get(k).mix(1, change.get(k), -1, green));
      result
          .plane(2 * k - 2)
          .mix(1, aligned.plane(2 * k - 2), strength, colour.mix(1, colour, sharpen, green));
    }
    for (int c = 0; c < 3; c++) {
      Overshoot.clip(aligned.plane(c), result.plane(c));
    }
    return result;
  }
}
