package achromat.training.internal;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.fringenet.internal.FirstAutoNet;
import achromat.fringenet.internal.Graph;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.auto.CleanTiles;
import achromat.pipeline.internal.auto.FirstNetPlanes;
import achromat.pipeline.internal.auto.Glow;
import achromat.pipeline.internal.auto.Lens;
import achromat.pipeline.internal.auto.NetInputs;
import achromat.pipeline.internal.defringe.Defringer;
import achromat.pipeline.internal.defringe.FringeMap;
import achromat.simulator.internal.camera.Camera;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Scenes;
import achromat.simulator.internal.scene.Staging;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import java.util.List;

/**
 * The recipe {@code auto}, which {@link AutoRecipe} has taken the place of. Each frame is measured,
 * aligned and deblurred by the product's own code, so the network learns what those stages really
 * leave, their mistakes included.
 */
public final class FirstAutoRecipe implements Recipe {
  private static final Region FRAME = Region.of(320, 320);
  private static final Graph GRAPH = FirstAutoNet.graph();

  /** From errors of green, red less green and blue less green to those of red, green and blue. */
  private static final float[] TO_RGB = {1, 1, 1, 1, 0, 0, 0, 0, 1};

  /** From the same to the residuals of Eq. 8 of Eboli et al. */
  private static final float[] TO_RESIDUALS = {0, 0, 1, 0, 0, 1};

  private static final float POWER = 0.35f;
  private static final float RESIDUAL_WEIGHT = 0.6f;
  private static final float ABSOLUTE_WEIGHT = 0.25f;

  /** The square of an error too small to matter, about one level. */
  private static final float FLOOR = 1e-3f;

  @Override
  public String name() {
    return FirstAutoNet.RECIPE;
  }

  @Override
  public Graph graph() {
    return GRAPH;
  }

  @Override
  public Plan plan() {
    return new Plan(18_000, 16, 80, 4, 12, 200, 96, 1.5e-3, Schedule.RAMP, true);
  }

  @Override
  public List<Frame> shoot(Scenes scenes, Dice dice) {
    Camera.Shot shot =
        Camera.shoot(
            Staging.vary(scenes.take(1, FRAME.grow(Camera.MARGIN), dice).get(0), dice),
            FRAME,
            dice);
    LensEstimate lens = Lens.measure(shot.photo(), Workers.ONE).estimate();
    // So small a frame hides a large shift far more often than a whole photograph does.
    if (shot.largestShift() - lens.largestShift() > 1 && dice.chance(0.85)) {
      return shoot(scenes, dice);
    }
    CleanTiles tiles =
        new CleanTiles(shot.photo(), lens.lateral(), new Defringer(FringeMap.NONE, 0));
    NetInputs.Prepared seen =
        new FirstNetPlanes(tiles, lens, Glow.measure(shot.photo(), Workers.ONE), true)
            .prepare(FRAME);
    return List.of(new Frame(seen.inputs(), NetInputs.change(seen.picture(), shot.truth())));
  }

  /**
   * ℓ1, and a root of each sample's mean square. A root makes harm to a good picture count for more
   * than the same error in a bad one, which teaches the network to leave well alone.
   */
  @Override
  public NDArray loss(NDArray output, NDArray targets) {
    NDArray error = output.sub(targets);
    long samples = error.size(0);
    NDArray rgb =
        error
            .reshape(-1, 3)
            .matMul(Djl.array(error.getManager(), TO_RGB, 3, 3))
            .reshape(samples, -1);
    NDArray residuals =
        error
            .reshape(-1, 3)
            .matMul(Djl.array(error.getManager(), TO_RESIDUALS, 3, 2))
            .reshape(samples, -1);
    return size(rgb).add(Djl.times(size(residuals), RESIDUAL_WEIGHT));
  }

  private static NDArray size(NDArray errors) {
    NDArray root = Djl.power(errors.square().mean(new int[] {1}).add(FLOOR), POWER).mean();
    return root.add(Djl.times(errors.abs().mean(), ABSOLUTE_WEIGHT));
  }
}
