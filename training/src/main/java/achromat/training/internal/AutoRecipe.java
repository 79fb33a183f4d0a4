package achromat.training.internal;

import static achromat.training.internal.WeightedErrors.LEVEL;

import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Slot;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Scenes;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import java.util.List;

/** The recipe {@code auto-2}: the UNet of {@code auto}, taught by the truth. */
public final class AutoRecipe implements Recipe {
  private static final Graph GRAPH = AutoNet.graph();

  /** What harm costs on top of the error, as a multiple of it. */
  private static final float HARM = 1;

  private final AutoFrames frames = new AutoFrames();

  @Override
  public String name() {
    return AutoNet.RECIPE;
  }

  @Override
  public Graph graph() {
    return GRAPH;
  }

  @Override
  public Plan plan() {
    return new Plan(88_500, 16, 80, 4, 12, 360, 160, 1e-3, Schedule.RAMP, true);
  }

  @Override
  public double pace(Slot slot) {
    if (AutoNet.seesOnlyLens(GRAPH, slot.layer())) {
      // At full pace these would learn the pool's frames by heart.
      return 0.25;
    }
    return slot.role() == Slot.Role.BIAS ? 0 : 1;
  }

  @Override
  public List<Frame> shoot(Scenes scenes, Dice dice) {
    Frame frame = frames.shoot(scenes, dice);
    // Harm to a good picture counts for more than the same error in a bad one, as in decibels.
    double weight = Math.pow(WeightedErrors.meanSquare(frame.targets()) + 12 * LEVEL, -0.3);
    return List.of(WeightedErrors.weighted(frame, weight));
  }

  @Override
  public Frame varied(Frame frame, Dice dice) {
    return AutoFrames.withLensErrors(frame, 1, dice);
  }

  /**
   * A root of each sample's weighted mean square, which keeps plain parts of a frame in view. A
   * sample that comes out worse than it went in costs extra.
   */
  @Override
  public NDArray loss(NDArray output, NDArray targets) {
    WeightedErrors errors = new WeightedErrors(targets, 0);
    NDArray after = root(errors.of(output));
    NDArray harm = after.sub(root(errors.of(output.zerosLike())));
    return after.add(harm.add(harm.abs()).mul(HARM / 2)).mean();
  }

  private static NDArray root(NDArray meanSquares) {
    return Djl.power(meanSquares.add(2 * LEVEL), 0.6f);
  }
}
