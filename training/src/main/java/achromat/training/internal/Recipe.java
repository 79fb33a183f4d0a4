package achromat.training.internal;

import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Slot;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Scenes;
import ai.djl.ndarray.NDArray;
import java.util.List;

/** What differs between one network's training and another's. */
public interface Recipe {
  /** The name on the command line and in model files. */
  String name();

  Graph graph();

  Plan plan();

  /** Simulates a few frames. It is called on any thread, and uses no chance but the dice. */
  List<Frame> shoot(Scenes scenes, Dice dice);

  /** A frame as one training sample sees it. Validation sees frames as they were shot. */
  default Frame varied(Frame frame, Dice dice) {
    return frame;
  }

  /** A scalar from the output and the frames' targets, both as (batch, pixel, plane). */
  NDArray loss(NDArray output, NDArray targets);

  /** An array's share of the learning rate; with 0 it keeps the values that it started with. */
  default double pace(Slot slot) {
    return 1;
  }

  /** How the learning rate moves. */
  enum Schedule {
    /** Halved whenever the validation loss has stopped falling. */
    PLATEAU,
    /** Warmed up, held, then lowered to nothing at the last step. */
    RAMP
  }

  /**
   * The sizes and rates of a run.
   *
   * @param steps how many to take unless told
   * @param crop a sample's side in pixels
   * @param stepsPerShoot how many steps pass before the pool takes in a new shoot
   * @param firstShoots how many the pool holds at the first step, which has to wait for them
   * @param poolShoots how many of the latest shoots samples are cut from
   * @param orthogonal whether hidden kernels take orthogonalised steps rather than Adam's
   */
  record Plan(
      int steps,
      int batch,
      int crop,
      int stepsPerShoot,
      int firstShoots,
      int poolShoots,
      int validationShoots,
      double learningRate,
      Schedule schedule,
      boolean orthogonal) {}
}
