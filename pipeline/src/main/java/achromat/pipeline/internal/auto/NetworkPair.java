package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Planes;
import achromat.core.internal.Pool;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.internal.blocks.Overview;
import java.util.List;

/**
 * The large UNet where there is {@link Need} of it, and the light one elsewhere. Between the two
 * both run, and one fades into the other.
 */
final class NetworkPair implements Inference {
  /** One thread's planes. */
  private record Scratch(List<Plane> change, Plane share, Plane rows) {}

  private final Inference large;
  private final Inference light;
  private final Need need;
  private final Pool<Scratch> scratches =
      new Pool<>(() -> new Scratch(Planes.empty(AutoNet.CHANGE_PLANES), new Plane(), new Plane()));

  /** Both networks' units must divide that of the tiles. */
  NetworkPair(Inference large, Inference light, Need need) {
    this.large = large;
    this.light = light;
    this.need = need;
  }

  /** That of the network which reads further. */
  @Override
  public Graph graph() {
    return large.graph().reach() > light.graph().reach() ? large.graph() : light.graph();
  }

  @Override
  public void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs) {
    if (!need.large.wants(tile) || !need.light.wants(tile)) {
      (need.large.wants(tile) ? large : light).run(tile, inputs, outputs);
      return;
    }
    outputs.forEach(plane -> plane.fill(0));
    for (Region part : need.light.within(List.of(tile), unit(light))) {
      light.run(part, inputs, outputs);
    }
    for (Region part : need.large.within(List.of(tile), unit(large))) {
      scratches.use(scratch -> fadeInLarge(part, inputs, outputs, scratch));
    }
  }

  private void fadeInLarge(
      Region part, List<List<Plane>> inputs, List<Plane> outputs, Scratch scratch) {
    scratch.change().forEach(plane -> plane.cover(part));
    large.run(part, inputs, scratch.change());
    Plane share = need.share.read(scratch.share().cover(part), scratch.rows());
    for (int p = 0; p < outputs.size(); p++) {
      Plane change = scratch.change().get(p);
      Planes.product(change.mix(1, change, -1, outputs.get(p)), share, change);
      Tiles.paste(change.mix(1, change, 1, outputs.get(p)), outputs.get(p));
    }
  }

  private static int unit(Inference network) {
    return Math.max(Overview.BLOCK, network.graph().unit());
  }
}
