package achromat.training.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Planes;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.LightAutoNet;
import achromat.fringenet.internal.Slot;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.internal.Networks;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Scenes;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The recipe {@code auto-2-light}. It has the frames of {@code auto-2}, with what the shipped
 * network of that recipe, its teacher, makes of them in place of the truth.
 */
public final class LightAutoRecipe implements Recipe {
  private static final Graph GRAPH = LightAutoNet.graph();

  /** So near a crop's edge, in pixels, the network lacks too much of what its teacher saw. */
  private static final int BORDER = 6;

  /** The teacher is steady already, and errors of the usual size would blur what it says. */
  private static final double LENS_ERRORS = 0.4;

  private final AutoFrames frames = new AutoFrames();
  private @Nullable Inference teacher;

  @Override
  public String name() {
    return LightAutoNet.RECIPE;
  }

  @Override
  public Graph graph() {
    return GRAPH;
  }

  @Override
  public Plan plan() {
    return new Plan(65_000, 8, 96, 32, 120, 600, 96, 1.5e-3, Schedule.RAMP, true);
  }

  @Override
  public double pace(Slot slot) {
    if (AutoNet.seesOnlyLens(GRAPH, slot.layer())) {
      // At full pace these would learn the pool's frames by heart.
      return 0.25;
    }
    return slot.role() == Slot.Role.BIAS && !LightAutoNet.onlySteers(GRAPH, slot.layer()) ? 0 : 1;
  }

  /** Errors are weighed against the teacher's own, so that they say what is lost in decibels. */
  @Override
  public List<Frame> shoot(Scenes scenes, Dice dice) {
    Frame frame = frames.shoot(scenes, dice);
    List<Plane> said = teachersOutput(frame);
    List<Plane> missed = frame.targets();
    for (int p = 0; p < said.size(); p++) {
      missed.get(p).mix(1, missed.get(p), -1, said.get(p));
    }
    double own = WeightedErrors.meanSquare(missed) / 2 + 4 * WeightedErrors.LEVEL;
    return List.of(WeightedErrors.weighted(new Frame(frame.inputs(), said), 1 / Math.sqrt(own)));
  }

  /** Over a whole frame, whose inputs are mirrored at its borders. */
  private List<Plane> teachersOutput(Frame frame) {
    Graph graph = teacher().graph();
    List<List<Plane>> inputs = new ArrayList<>();
    for (Layer.Input input : graph.inputs()) {
      Region area = Graph.coarser(frame.region().grow(graph.halo()), input.scale());
      inputs.add(
          frame.inputs().get(inputs.size()).stream().map(plane -> plane.crop(area)).toList());
    }
    List<Plane> output = Planes.empty(graph.outputPlanes());
    output.forEach(plane -> plane.cover(frame.region()));
    teacher().run(frame.region(), inputs, output);
    return output;
  }

  private synchronized Inference teacher() {
    if (teacher == null) {
      teacher = new JvmInference(Networks.shipped(AutoNet.RECIPE));
    }
    return teacher;
  }

  @Override
  public Frame varied(Frame frame, Dice dice) {
    return AutoFrames.withLensErrors(frame, LENS_ERRORS, dice);
  }

  @Override
  public NDArray loss(NDArray output, NDArray targets) {
    return Djl.power(new WeightedErrors(targets, BORDER).of(output).add(0.05f), 0.7f).mean();
  }
}
