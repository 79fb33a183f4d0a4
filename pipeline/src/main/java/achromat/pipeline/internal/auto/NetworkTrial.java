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
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Overview;
import java.util.Arrays;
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
  private static final double UNIT = NetInputs.CHANGE_SCALE * NetInputs.CHANGE_SCALE;

  private final NetInputs inputs;
  private final Inference network;
  private final Detail detail;
  private final List<Plane> change = Planes.empty(AutoNet.CHANGE_PLANES);
  private final Plane slope = new Plane();

  private NetworkTrial(NetInputs inputs, Inference network, Detail detail) {
    this.detail = detail;
    this.inputs = inputs;
    this.network = network;
  }

  /**
   * What the network would do, as ratios of root mean squares.
   *
   * @param ofGreen its change to green, over green's step per pixel
   * @param ofAll its change to all channels, over the {@link Detail#steepest} slopes
   */
  record Change(double ofGreen, double ofAll) {}

  static Change change(
      Pixels picture,
      Detail detail,
      Supplier<NetInputs> inputs,
      Inference network,
      Workers workers) {
    double[] sums = new double[4];
    for (double[] block :
        workers.map(
            Blocks.pick(LinearChannels.of(picture), BLOCK, BLOCKS),
            () -> new NetworkTrial(inputs.get(), network, detail))) {
      Arrays.setAll(sums, i -> sums[i] + block[i]);
    }
    return sums[1] == 0
        ? new Change(0, 0)
        : new Change(Math.sqrt(sums[0] / sums[1]), Math.sqrt(sums[2] / sums[3]));
  }

  @Override
  public double[] apply(Blocks.Block block) {
    int unit = network.graph().unit();
    int side = Tiles.roundUp(BLOCK, unit);
    Region area =
        new Region(block.region().x() / unit * unit, block.region().y() / unit * unit, side, side);
    NetInputs.Prepared prepared = inputs.prepare(area.grow(Math.max(1, network.graph().reach())));
    change.forEach(plane -> plane.cover(area));
    network.run(area, prepared.inputs(), change);
    Planes.slope(prepared.picture().green(), slope.cover(area));
    double changes = meanSquare(change.get(0)) / UNIT;
    double steps = meanSquare(slope) / 4;
    // No one block with a blown edge may speak for all.
    double weight = block.weight() / (Math.sqrt(steps) + 0.02);
    double all = changes;
    for (Plane colour : change.subList(1, change.size())) {
      all += meanSquare(colour.mix(1, colour, 1, change.get(0))) / UNIT;
    }
    double steepest = meanSquare(detail.steepest().crop(Graph.coarser(area, Overview.BLOCK)));
    return new double[] {
      weight * changes, weight * (steps + 1e-5), weight * all / 3, weight * (steepest + 1e-5)
    };
  }

  private static double meanSquare(Plane plane) {
    double sum = 0;
    for (int i = 0; i < plane.size(); i++) {
      sum += plane.data()[i] * plane.data()[i];
    }
    return sum / plane.size();
  }
}
