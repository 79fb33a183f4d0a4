package achromat.fringenet.internal.jvm;

import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer.Scale;

/** A {@link Scale} layer. */
final class Scaling implements Step {
  private final int layer;
  private final Scale scale;

  /** The gains are coarser by 2 to this power. */
  private final int shift;

  Scaling(Graph graph, int layer, Scale scale) {
    this.layer = layer;
    this.scale = scale;
    shift = Integer.numberOfTrailingZeros(graph.scale(scale.gains()) / graph.scale(layer));
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public void compute(Workspace space, int y) {
    Tensor source = space.tensors[scale.from()];
    Tensor gains = space.tensors[scale.gains()];
    Tensor target = space.tensors[layer];
    int left = -target.margin;
    space.kernels.scale(
        source.data,
        source.index(left, y),
        gains.data,
        gains.index(0, y >> shift),
        left,
        shift,
        target.channels,
        target.data,
        target.index(left, y),
        target.width);
  }
}
