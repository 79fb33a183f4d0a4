package achromat.training.internal;

import achromat.core.FileException;
import achromat.fringenet.internal.Network;
import achromat.simulator.internal.scene.Dataset;
import java.util.function.IntConsumer;

/** Trains the paper's network in memory, for experiments. */
public final class PaperTraining {
  private PaperTraining() {}

  /**
   * The weights after {@code steps}. Runs with one seed see the same crops in the same order.
   *
   * @param residual whether the loss is Eq. 8 of Eboli et al., or plain ℓ1
   * @param progress hears of each step
   */
  public static Network run(
      boolean residual, Dataset data, long seed, int steps, IntConsumer progress)
      throws FileException {
    Recipe recipe = new PaperRecipe(residual);
    Checkpoint state = Checkpoint.start(recipe, seed, steps);
    new TrainingRun(recipe, data, state)
        .run(
            new TrainingRun.Listener() {
              @Override
              public void stepped(int step, double loss, double mean) {
                progress.accept(step);
              }

              @Override
              public void validated(Checkpoint now) {}
            });
    return state.network();
  }
}
