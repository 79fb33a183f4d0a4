package achromat.training.internal;

import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot;
import achromat.training.internal.djl.Djl;
import achromat.training.internal.djl.GraphBlock;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.Arrays;

/**
 * Holds a network's weights and Adam's moments (Kingma and Ba) on the device, and steps them by
 * gradients of clipped norm. DJL's own Adam keeps its moments private, so it could not be resumed.
 * Hidden kernels can take orthogonalised momentum steps instead (Muon, by Jordan et al.), scaled to
 * the size of Adam's.
 */
final class Optimiser implements AutoCloseable {
  private static final float FIRST_DECAY = 0.9f;
  private static final float SECOND_DECAY = 0.99f;
  private static final double MAX_NORM = 1;
  private static final float KERNEL_DECAY = 0.01f;

  private final Recipe recipe;
  private final Network network;
  private final Moments moments;
  private final NDManager device = Djl.newManager();
  private final NDArray weights;
  private final NDArray first;
  private final NDArray second;

  /** Each weight's share of Adam's step. */
  private final NDArray paces;

  /** Copies the network and the moments to the device, until {@link #store} copies them back. */
  Optimiser(Recipe recipe, Network network, Moments moments) {
    this.recipe = recipe;
    this.network = network;
    this.moments = moments;
    weights = device.create(network.values());
    first = device.create(moments.first);
    second = device.create(moments.second);
    float[] pace = new float[network.values().length];
    for (Slot slot : network.slots()) {
      if (slot.role().learned() && !isOrthogonal(slot)) {
        Arrays.fill(pace, slot.offset(), slot.end(), (float) recipe.pace(slot));
      }
    }
    paces = device.create(pace);
  }

  /** Takes step number {@code step}, counted from 1, and gives the batch's loss before it. */
  float step(Batch batch, int step, double rate) {
    try (NDManager scope = scope()) {
      // Batch norm updates its statistics in place. All else is a copy that collects gradients.
      NDList arrays = GraphBlock.bySlot(network, weights);
      for (int i = 0; i < arrays.size(); i++) {
        if (network.slots().get(i).role().learned()) {
          arrays.set(i, arrays.get(i).duplicate());
          arrays.get(i).setRequiresGradient(true);
        }
      }
      float loss = Djl.backward(() -> batch.loss(new GraphBlock(network, arrays), scope, true));
      NDList parts = new NDList();
      for (NDArray array : arrays) {
        parts.add(array.hasGradient() ? array.getGradient() : array.zerosLike());
      }
      update(NDArrays.concat(parts), step, rate);
      return loss;
    }
  }

  /** A batch's loss, with no change to anything. */
  float loss(Batch batch) {
    try (NDManager scope = scope()) {
      return batch
          .loss(new GraphBlock(network, GraphBlock.bySlot(network, weights)), scope, false)
          .getFloat();
    }
  }

  /** Copies the weights and the moments back to where they came from. */
  void store() {
    System.arraycopy(weights.toFloatArray(), 0, network.values(), 0, network.values().length);
    System.arraycopy(first.toFloatArray(), 0, moments.first, 0, moments.first.length);
    System.arraycopy(second.toFloatArray(), 0, moments.second, 0, moments.second.length);
  }

  /**
   * A result belongs to its first operand's manager, so the lasting arrays are lent to the step's.
   */
  private NDManager scope() {
    NDManager scope = device.newSubManager();
    scope.tempAttachAll(weights, first, second, paces);
    return scope;
  }

  private void update(NDArray gradients, int step, double rate) {
    double norm = Math.sqrt(gradients.square().sum().getFloat());
    if (!Double.isFinite(norm)) {
      throw new IllegalStateException("training diverged at step " + step);
    }
    gradients.muli((float) Math.min(1, MAX_NORM / norm));
    first.addi(gradients.sub(first).muli(1 - FIRST_DECAY));
    second.addi(gradients.square().subi(second).muli(1 - SECOND_DECAY));
    double size =
        rate * Math.sqrt(1 - Math.pow(SECOND_DECAY, step)) / (1 - Math.pow(FIRST_DECAY, step));
    weights.subi(first.div(second.sqrt().addi(1e-10f)).muli(paces).muli((float) size));
    if (recipe.plan().orthogonal()) {
      NDList ahead =
          GraphBlock.bySlot(network, first.mul(FIRST_DECAY).addi(gradients.mul(1 - FIRST_DECAY)));
      NDList values = GraphBlock.bySlot(network, weights);
      for (int i = 0; i < values.size(); i++) {
        Slot slot = network.slots().get(i);
        if (isOrthogonal(slot)) {
          muon(values.get(i), ahead.get(i), slot, (float) (rate * recipe.pace(slot)));
        }
      }
    }
  }

  private boolean isOrthogonal(Slot slot) {
    return recipe.plan().orthogonal()
        && slot.role() == Slot.Role.KERNEL
        && slot.layer() != network.graph().output();
  }

  private static void muon(NDArray values, NDArray momentum, Slot slot, float rate) {
    NDArray matrix = momentum.reshape(slot.rows(), slot.columns());
    NDArray direction =
        slot.rows() <= slot.columns()
            ? orthogonalise(matrix)
            : orthogonalise(matrix.transpose()).transpose();
    float size = (float) (0.3 * Math.sqrt(Math.max(slot.rows(), slot.columns())));
    values.muli(1 - rate * KERNEL_DECAY).subi(direction.flatten().muli(rate * size));
  }

  /** Brings a wide matrix's singular values close to 1, by five Newton-Schulz iterations. */
  static NDArray orthogonalise(NDArray matrix) {
    NDArray x = matrix.div(matrix.square().sum().sqrt().add(1e-20f));
    for (int i = 0; i < 5; i++) {
      NDArray gram = x.matMul(x.transpose());
      x = gram.matMul(gram).muli(2.0315f).addi(gram.mul(-4.775f)).matMul(x).addi(x.mul(3.4445f));
    }
    return x;
  }

  @Override
  public void close() {
    device.close();
  }
}
