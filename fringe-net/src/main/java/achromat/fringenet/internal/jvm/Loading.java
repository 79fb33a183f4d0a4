package achromat.fringenet.internal.jvm;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.fringenet.internal.Fold;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer.Input;
import java.util.List;

/** An {@link Input} layer, which is the graph's input {@code number}. */
record Loading(int layer, Input input, int number) implements Step {
  @Override
  public int rows() {
    return 1;
  }

  @Override
  public void compute(Workspace space, int y) {
    Tensor target = space.tensors[layer];
    List<Plane> planes = space.inputs.get(number);
    Region tile = Graph.coarser(space.tile, input.scale());
    int fold = input.fold();
    Region row =
        new Region(tile.x() - target.margin * fold, tile.y() + y * fold, target.width * fold, fold);
    new Fold(fold, target.channels, 0)
        .pack(planes, row, target.data, target.index(-target.margin, y));
  }
}
