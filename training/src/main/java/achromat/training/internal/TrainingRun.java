package achromat.training.internal;

import achromat.core.FileException;
import achromat.training.internal.LossCurve.Point;
import achromat.training.internal.camera.Dice;
import achromat.training.internal.djl.Djl;
import achromat.training.internal.djl.GraphBlock;
import achromat.training.internal.scene.Dataset;
import ai.djl.ndarray.NDManager;
import java.util.ArrayList;
import java.util.List;

/**
 * The training loop. Between steps all state is in Java arrays, and each step's tensors live in a
 * scope of their own, so native memory cannot grow.
 */
final class TrainingRun {
  private static final int VALIDATE_EVERY = 250;
  private static final int WARM_UP = 100;

  /** The share of a ramp's steps over which its rate falls. */
  private static final double DECAY_SHARE = 0.7;

  /** Hears of a run's progress. */
  interface Listener {
    void stepped(int step, double loss);

    /** The state is whole now, and its curve has a new point. */
    void validated(Checkpoint state) throws FileException;
  }

  private final Recipe recipe;
  private final Dataset data;
  private final Checkpoint state;

  TrainingRun(Recipe recipe, Dataset data, Checkpoint state) {
    this.recipe = recipe;
    this.data = data;
    this.state = state;
  }

  /** Trains from where the state stands to its last step. */
  void run(Listener listener) throws FileException {
    List<Batch> held = validationBatches();
    LossCurve curve = state.curve();
    if (curve.points().isEmpty()) {
      curve.add(new Point(0, 0, rate(1), Double.NaN, validate(held)));
    }
    try (FramePool pool = new FramePool(recipe, data.training(), state.seed())) {
      while (curve.last().step() < state.steps()) {
        Point last = curve.last();
        int end = Math.min(state.steps(), (last.step() / VALIDATE_EVERY + 1) * VALIDATE_EVERY);
        long began = System.nanoTime();
        double sum = 0;
        for (int step = last.step() + 1; step <= end; step++) {
          sum += step(pool.batch(step), step);
          listener.stepped(step, sum / (step - last.step()));
        }
        double validation = validate(held);
        double seconds = last.seconds() + (System.nanoTime() - began) / 1e9;
        curve.add(new Point(end, seconds, rate(end), sum / (end - last.step()), validation));
        listener.validated(state);
      }
    }
  }

  private double step(Batch batch, int step) {
    try (NDManager manager = Djl.newManager()) {
      GraphBlock block = new GraphBlock(state.network(), manager, true);
      float loss = Djl.backward(() -> batch.loss(block, manager, true));
      state.optimiser().update(state.network(), block.harvest(), step, rate(step), recipe, manager);
      return loss;
    }
  }

  private double rate(int step) {
    double factor =
        switch (recipe.plan().schedule()) {
          case PLATEAU -> Math.pow(0.5, state.curve().plateaus());
          case RAMP -> {
            double left = (state.steps() + 1.0 - step) / (DECAY_SHARE * state.steps());
            yield Math.min(1, Math.min(step / Math.min(WARM_UP, 0.1 * state.steps()), left));
          }
        };
    return factor * recipe.plan().learningRate();
  }

  /** The same crops whatever the seed, so that runs can be compared. */
  private List<Batch> validationBatches() {
    List<Batch> batches = new ArrayList<>();
    List<Frame> frames = new ArrayList<>();
    for (int shoot = 0; shoot < recipe.plan().validationShoots(); shoot++) {
      Dice dice = Dice.of(0, Dice.Purpose.VALIDATION, shoot);
      frames.addAll(recipe.shoot(data.validation(), dice));
      if (frames.size() >= recipe.plan().batch() || shoot + 1 == recipe.plan().validationShoots()) {
        batches.add(new Batch(recipe, frames, dice));
        frames.clear();
      }
    }
    return batches;
  }

  private double validate(List<Batch> batches) {
    double sum = 0;
    int count = 0;
    for (Batch batch : batches) {
      try (NDManager manager = Djl.newManager()) {
        GraphBlock block = new GraphBlock(state.network(), manager, false);
        sum += batch.size() * batch.loss(block, manager, false).getFloat();
        count += batch.size();
      }
    }
    return sum / count;
  }
}
