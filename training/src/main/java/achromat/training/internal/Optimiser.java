package achromat.training.internal;

import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;

/**
 * Adam (Kingma and Ba) on gradients of clipped norm. DJL's own keeps its moments private, so it
 * could not be resumed. Hidden kernels can take orthogonalised momentum steps instead (Muon, by
 * Jordan et al.), scaled to the size of Adam's.
 */
final class Optimiser {
  private static final float FIRST_DECAY = 0.9f;
  private static final float SECOND_DECAY = 0.99f;
  private static final double MAX_NORM = 1;
  private static final double KERNEL_DECAY = 0.01;

  /** The running means of the gradients and of their squares. */
  final float[] first;

  final float[] second;

  Optimiser(float[] first, float[] second) {
    this.first = first;
    this.second = second;
  }

  /** Takes step number {@code step}, counted from 1. */
  void update(
      Network network, float[] gradients, int step, double rate, Recipe recipe, NDManager manager) {
    double squared = 0;
    for (float gradient : gradients) {
      squared += gradient * gradient;
    }
    if (!Double.isFinite(squared)) {
      throw new IllegalStateException("training diverged at step " + step);
    }
    float clip = (float) Math.min(1, MAX_NORM / Math.sqrt(squared));
    for (int i = 0; i < gradients.length; i++) {
      gradients[i] *= clip;
      first[i] += (1 - FIRST_DECAY) * (gradients[i] - first[i]);
      second[i] += (1 - SECOND_DECAY) * (gradients[i] * gradients[i] - second[i]);
    }
    for (Slot slot : network.slots()) {
      boolean hidden = slot.role() == Slot.Role.KERNEL && slot.layer() != network.graph().output();
      if (recipe.plan().orthogonal() && hidden) {
        muon(network.values(), gradients, slot, rate * recipe.pace(slot), manager);
      } else if (slot.role().learned()) {
        adam(network.values(), slot, step, rate * recipe.pace(slot));
      }
    }
  }

  private void adam(float[] values, Slot slot, int step, double rate) {
    double size =
        rate * Math.sqrt(1 - Math.pow(SECOND_DECAY, step)) / (1 - Math.pow(FIRST_DECAY, step));
    for (int i = slot.offset(); i < slot.end(); i++) {
      values[i] -= (float) (size * first[i] / (Math.sqrt(second[i]) + 1e-10));
    }
  }

  private void muon(float[] values, float[] gradients, Slot slot, double rate, NDManager manager) {
    float[] ahead = new float[slot.size()];
    for (int i = 0, at = slot.offset(); i < ahead.length; i++, at++) {
      ahead[i] = FIRST_DECAY * first[at] + (1 - FIRST_DECAY) * gradients[at];
    }
    NDArray matrix = Djl.array(manager, ahead, slot.rows(), slot.columns());
    NDArray flat =
        slot.rows() <= slot.columns()
            ? orthogonalise(matrix)
            : orthogonalise(matrix.transpose()).transpose();
    float[] direction = flat.flatten().toFloatArray();
    double size = 0.3 * Math.sqrt(Math.max(slot.rows(), slot.columns()));
    for (int i = 0, at = slot.offset(); i < direction.length; i++, at++) {
      values[at] -= (float) (rate * (size * direction[i] + KERNEL_DECAY * values[at]));
    }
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
}
