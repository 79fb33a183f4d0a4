package achromat.pipeline.internal.auto;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Blocks;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Inference;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Tries the network on a few detailed blocks. It has learned when a picture is as sharp as a lens
 * can make it, which no threshold on the measured blur tells as well. An instance serves one
 * thread.
 */
final class NetworkTrial implements Function<Blocks.Block, double[]> {
  private static final int BLOCK = 48;
  private static final int BLOCKS = 20;

  private final NetInputs inputs;
  private final Inference network;
  private final List<Plane> change = Planes.empty(AutoNet.CHANGE_PLANES);
  private final Plane slope = new Plane();

  private NetworkTrial(NetInputs inputs, Inference network) {
    this.inputs = inputs;
    this.network = network;
  }

  /** The root mean square of the network's change to green, over that of green's step per pixel. */
  static double change(
      Pixels picture, Supplier<NetInputs> inputs, Inference network, Workers workers) {
    double changes = 0;
    double steps = 0;
    for (double[] block :
        workers.map(
            Blocks.pick(LinearChannels.of(picture), BLOCK, BLOCKS),
            () -> new NetworkTrial(inputs.get(), network))) {
      changes += block[0];
      steps += block[1];
    }
    return steps == 0 ? 0 : Math.sqrt(changes / steps);
  }

  @Override
  public double[] apply(Blocks.Block block) {
    int unit = network.graph().unit();
    int side = Tiles.roundUp(BLOCK, unit);
    Region area =
        new Region(block.region().x() / unit * unit, block.region().y() / unit * unit, side, side);
    NetInputs.Prepared prepared = inputs.prepare(area.grow(Math.max(unit, network.graph().halo())));
    change.forEach(plane -> plane.cover(area));
    network.run(area, prepared.inputs(), change);
    Planes.slope(prepared.picture().green(), slope.cover(area));
    double changes = meanSquare(change.get(0)) / (NetInputs.CHANGE_SCALE * NetInputs.CHANGE_SCALE);
    double steps = meanSquare(slope) / 4;
    // No one block with a blown edge may speak for all.
    double weight = block.weight() / (Math.sqrt(steps) + 0.02);
    return new double[] {weight * changes, weight * (steps + 1e-5)};
  }

  private static double meanSquare(Plane plane) {
    double sum = 0;
    for (int i = 0; i < plane.size(); i++) {
      sum += plane.data()[i] * plane.data()[i];
    }
    return sum / plane.size();
  }
}
