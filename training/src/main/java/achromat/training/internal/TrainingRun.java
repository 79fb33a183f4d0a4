package achromat.training.internal;

import achromat.core.FileException;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Dataset;
import achromat.training.internal.LossCurve.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * The training loop. Weights and moments stay on the device, and come back at each validation. Each
 * step's other tensors live in a scope of their own, so native memory cannot grow.
 */
public final class TrainingRun {
  public static final int VALIDATE_EVERY = 250;
  private static final int WARM_UP = 100;

  /** The share of a ramp's steps over which its rate falls. */
  private static final double DECAY_SHARE = 0.7;

  /** Hears of a run's progress. */
  public interface Listener {
    /** With the step's own loss, and the mean since the last validation. */
    void stepped(int step, double loss, double mean);

    /** The state is whole now, and its curve has a new point. */
    void validated(Checkpoint state) throws FileException;
  }

  private final Recipe recipe;
  private final Dataset data;
  private final Checkpoint state;

  public TrainingRun(Recipe recipe, Dataset data, Checkpoint state) {
    this.recipe = recipe;
    this.data = data;
    this.state = state;
  }

  /** Trains from where the state stands to its last step. */
  public void run(Listener listener) throws FileException {
    List<Batch> held = validationBatches();
    LossCurve curve = state.curve();
    try (Optimiser optimiser = new Optimiser(recipe, state.network(), state.moments());
        FramePool pool = new FramePool(recipe, data.training(), state.seed())) {
      if (curve.points().isEmpty()) {
        curve.add(new Point(0, 0, rate(1), Double.NaN, validate(optimiser, held)));
      }
      while (curve.last().step() < state.steps()) {
        Point last = curve.last();
        int end = Math.min(state.steps(), (last.step() / VALIDATE_EVERY + 1) * VALIDATE_EVERY);
        long began = System.nanoTime();
        double sum = 0;
        for (int step = last.step() + 1; step <= end; step++) {
          double loss = optimiser.step(pool.batch(step), step, rate(step));
          sum += loss;
          listener.stepped(step, loss, sum / (step - last.step()));
        }
        double validation = validate(optimiser, held);
        optimiser.store();
        double seconds = last.seconds() + (System.nanoTime() - began) / 1e9;
        curve.add(new Point(end, seconds, rate(end), sum / (end - last.step()), validation));
        listener.validated(state);
      }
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

  private static double validate(Optimiser optimiser, List<Batch> batches) {
    double sum = 0;
    int count = 0;
    for (Batch batch : batches) {
      sum += batch.size() * optimiser.loss(batch);
      count += batch.size();
    }
    return sum / count;
  }
}
