package achromat.training.internal;

import achromat.core.Region;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer.Input;
import achromat.simulator.internal.camera.Dice;
import achromat.training.internal.djl.GraphBlock;
import achromat.training.internal.djl.Stack;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.ArrayList;
import java.util.List;

/** One random crop from each of some frames. */
final class Batch {
  private final Recipe recipe;
  private final List<Stack> inputs = new ArrayList<>();
  private final Stack targets;
  private final int size;
  private final int planes;
  private final int targetPlanes;

  Batch(Recipe recipe, List<Frame> frames, Dice dice) {
    this.recipe = recipe;
    Graph graph = recipe.graph();
    List<Input> layers = graph.inputs();
    Region crop = Region.of(recipe.plan().crop(), recipe.plan().crop());
    size = frames.size();
    planes = graph.outputPlanes();
    targetPlanes = frames.get(0).targets().size();
    targets = new Stack(size, crop, targetPlanes, graph.outputFold());
    int unit = 1;
    for (Input input : layers) {
      inputs.add(new Stack(size, Graph.coarser(crop, input.scale()), input.planes(), input.fold()));
      unit = Math.max(unit, input.scale());
    }
    for (int n = 0; n < size; n++) {
      Frame frame = frames.get(n);
      Region whole = frame.region();
      int x = whole.x() + unit * dice.below((whole.width() - crop.width()) / unit + 1);
      int y = whole.y() + unit * dice.below((whole.height() - crop.height()) / unit + 1);
      Region area = new Region(x, y, crop.width(), crop.height());
      targets.put(n, frame.targets(), area);
      for (int i = 0; i < layers.size(); i++) {
        inputs.get(i).put(n, frame.inputs().get(i), Graph.coarser(area, layers.get(i).scale()));
      }
    }
  }

  int size() {
    return size;
  }

  /** The recipe's loss of the block on this batch. */
  NDArray loss(GraphBlock block, NDManager manager, boolean training) {
    NDList arrays = new NDList();
    inputs.forEach(input -> arrays.add(input.toArray(manager)));
    return recipe.loss(
        block.apply(arrays, training).reshape(size, -1, planes),
        targets.toArray(manager).reshape(size, -1, targetPlanes));
  }
}
