package achromat.training.internal;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Halves;
import achromat.core.internal.Planes;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Slot;
import achromat.pipeline.internal.defringe.DefringePlanes;
import achromat.pipeline.internal.defringe.FrameEvidence;
import achromat.pipeline.internal.defringe.OwnViolet;
import achromat.pipeline.internal.defringe.Votes;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.FringeCamera;
import achromat.simulator.internal.scene.Scenes;
import achromat.simulator.internal.scene.Stage;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Trains the {@code defringe} network, at half size, on pairs of pictures that differ only by their
 * fringes.
 */
public final class DefringeRecipe implements Recipe {
  private static final Region FRAME = Region.of(320, 320);
  private static final Region HALF = Halves.of(FRAME);
  private static final Graph GRAPH = DefringeNet.graph();
  private static final float SCALE = DefringePlanes.COLOUR_SCALE;

  /** The share of frames on which the network is told to be eager. */
  private static final double EAGER_SHARE = 0.15;

  private static final float PRICE_OF_FRINGE = 2.6f;
  private static final float PRICE_OF_LOST_VIOLET = 1.6f;

  private static final List<Target> ORDER = List.of(Target.values());

  /** The planes that the loss takes, in order. */
  private enum Target {
    RED,
    BLUE,
    RED_CHANGE,
    BLUE_CHANGE,
    GREEN_CHANGE,
    /** How much colour varies among the four pixels behind each, which the gate scales down. */
    DETAIL,
    /** How much of that variation is fringe. */
    FALSE_DETAIL,
    /** How much of its colour is fringe, from 0 to 1. */
    FALSE_SHARE,
    /** The truth's violet, as {@link #violet} has it. */
    VIOLET,
    /** What violet that is left costs. */
    PRICE
  }

  @Override
  public String name() {
    return DefringeNet.RECIPE;
  }

  @Override
  public Graph graph() {
    return GRAPH;
  }

  @Override
  public Plan plan() {
    return new Plan(78_000, 16, 80, 2, 12, 400, 192, 1e-3, Schedule.RAMP, true);
  }

  /** At full pace, what the evidence means would swing with each few frames. */
  @Override
  public double pace(Slot slot) {
    return DefringeNet.seesOnlyEvidence(GRAPH, slot.layer()) ? 0.3 : 1;
  }

  /** Two parts of one large picture. Each is also the other's evidence from far away. */
  @Override
  public List<Frame> shoot(Scenes scenes, Dice dice) {
    Stage.Theme theme = theme(dice);
    FringeCamera camera =
        switch (theme) {
          case PLAIN -> new FringeCamera(0.48, false, 0.38, dice);
          // A lens may glow too faintly to show anywhere but round the sun.
          case SUNLIT -> new FringeCamera(0.9, true, 0, dice);
          case BACKLIT -> new FringeCamera(0.7, dice.chance(0.6), 0.1, dice);
          // Among violet things a fringe hardly shows, and lost colour does. So it is rarer there.
          case DYED, NIGHT, INKED -> new FringeCamera(0.05, false, 0.15, dice);
        };
    Stage.Theme second = dice.chance(0.8) ? theme : theme(dice);
    List<Part> parts =
        Stream.of(theme, second)
            .map(each -> Part.of(camera.shoot(Stage.light(scenes, FRAME, 1, each, dice))))
            .toList();
    return List.of(
        frame(parts.get(0), parts.get(1), dice), frame(parts.get(1), parts.get(0), dice));
  }

  private static Stage.Theme theme(Dice dice) {
    double draw = dice.between(0, 1);
    if (draw < 0.14) {
      return Stage.Theme.DYED;
    } else if (draw < 0.26) {
      return Stage.Theme.NIGHT;
    }
    if (draw < 0.36) {
      return Stage.Theme.INKED;
    }
    return draw < 0.44 ? Stage.Theme.SUNLIT : draw < 0.55 ? Stage.Theme.BACKLIT : Stage.Theme.PLAIN;
  }

  /** A simulated part of a picture, encoded, and what the product would measure in it. */
  private record Part(Rgb photo, Rgb truth, Rgb half, FrameEvidence evidence) {
    static Part of(FringeCamera.Pair pair) {
      Rgb photo = pair.photo().read(FRAME, Transfer.SRGB);
      Rgb half = new Rgb(HALF, Transfer.SRGB);
      for (int c = 0; c < 3; c++) {
        Halves.shrink(photo.plane(c), half.plane(c));
      }
      return new Part(
          photo,
          pair.truth().read(FRAME, Transfer.SRGB),
          half,
          FrameEvidence.of(Pixels.of(half, Depth.FLOAT), tile -> true, Workers.ONE));
    }
  }

  private static Frame frame(Part part, Part rest, Dice dice) {
    Votes whole = new Votes().add(1, part.evidence().whole());
    if (dice.chance(0.8)) {
      double size = dice.scale(1, 60);
      double alike = dice.between(0, 1);
      whole
          .add(size * alike, part.evidence().whole())
          .add(size * (1 - alike), rest.evidence().whole());
    }
    double eagerness = dice.chance(EAGER_SHARE) ? Math.min(1, dice.between(0.2, 1.4)) : 0;
    return new Frame(
        new DefringePlanes(part.evidence().partOf(whole), eagerness).inputs(part.half()),
        targets(part.photo(), part.truth(), (float) eagerness));
  }

  private static List<Plane> targets(Rgb photo, Rgb truth, float eagerness) {
    List<Plane> targets = Planes.empty(ORDER.size());
    targets.forEach(plane -> plane.cover(HALF));
    Function<Target, Plane> plane = target -> targets.get(ORDER.indexOf(target));
    Plane green = new Plane(FRAME).mix(SCALE, truth.green(), -SCALE, photo.green());
    Halves.shrink(green, plane.apply(Target.GREEN_CHANGE));
    float[] detail = plane.apply(Target.DETAIL).data();
    float[] falseDetail = plane.apply(Target.FALSE_DETAIL).data();
    for (int k = 0; k < 2; k++) {
      Plane colour = new Plane(FRAME).mix(SCALE, photo.plane(2 * k), -SCALE, photo.green());
      Plane change = new Plane(FRAME).mix(SCALE, truth.plane(2 * k), -SCALE, photo.plane(2 * k));
      change.mix(1, change, -1, green);
      float[] mean = Halves.shrink(colour, plane.apply(k == 0 ? Target.RED : Target.BLUE)).data();
      Halves.shrink(change, plane.apply(k == 0 ? Target.RED_CHANGE : Target.BLUE_CHANGE));
      for (int y = 0, i = 0; y < FRAME.height(); y++) {
        for (int x = 0, row = y / 2 * HALF.width(); x < FRAME.width(); x++, i++) {
          float fine = colour.data()[i] - mean[row + x / 2];
          detail[row + x / 2] += fine * fine / 4;
          falseDetail[row + x / 2] -= fine * change.data()[i] / 4;
        }
      }
    }
    float[] red = plane.apply(Target.RED_CHANGE).data();
    float[] blue = plane.apply(Target.BLUE_CHANGE).data();
    float[] hadRed = plane.apply(Target.RED).data();
    float[] hadBlue = plane.apply(Target.BLUE).data();
    float[] falseShare = plane.apply(Target.FALSE_SHARE).data();
    float[] violet = plane.apply(Target.VIOLET).data();
    plane.apply(Target.PRICE).fill(PRICE_OF_FRINGE * (1 + 4 * eagerness));
    for (int i = 0; i < detail.length; i++) {
      detail[i] = (float) Math.sqrt(detail[i]);
      falseDetail[i] /= detail[i] + 1e-6f;
      float change = red[i] * red[i] + blue[i] * blue[i];
      falseShare[i] =
          0.8f
              * change
              / (change + 0.25f * (hadRed[i] * hadRed[i] + hadBlue[i] * hadBlue[i]) + 0.02f);
      violet[i] = OwnViolet.of(hadRed[i] + red[i], hadBlue[i] + blue[i]);
    }
    return targets;
  }

  /**
   * The error at full size, mostly of colour: a root of each sample's mean square, so that harm to
   * a clean picture counts for more than the same error in a fringed one, and the mean size. Those
   * would have a doubtful fringe halved, which still looks purple, so violet that is left or lost
   * costs extra. A gate that has shut gets no gradient from any of this, so it is also taught the
   * share of false colour directly.
   */
  @Override
  public NDArray loss(NDArray output, NDArray targets) {
    NDList said = Djl.planes(output);
    NDList wanted = Djl.planes(targets);
    Function<Target, NDArray> plane = target -> wanted.get(ORDER.indexOf(target));
    NDArray logit = said.get(0).add(DefringePlanes.GATE_BIAS);
    NDArray gate = Activation.sigmoid(logit);
    NDArray crossEntropy =
        Activation.softPlus(logit).sub(logit.mul(plane.apply(Target.FALSE_SHARE)));
    NDArray red =
        gate.mul(said.get(1).sub(plane.apply(Target.RED))).sub(plane.apply(Target.RED_CHANGE));
    NDArray blue =
        gate.mul(said.get(2).sub(plane.apply(Target.BLUE))).sub(plane.apply(Target.BLUE_CHANGE));
    NDArray green = gate.mul(said.get(3)).sub(plane.apply(Target.GREEN_CHANGE));
    NDArray brightness = green.add(Djl.times(red, 0.3f)).add(Djl.times(blue, 0.11f));
    NDArray detail = gate.mul(plane.apply(Target.DETAIL)).sub(plane.apply(Target.FALSE_DETAIL));
    NDArray squares =
        red.square().add(blue.square()).add(detail.square()).add(Djl.times(brightness.square(), 2));
    NDArray root = Djl.power(squares.mean(new int[] {1}).add(1e-3f), 0.5f).mean();
    NDArray size = squares.add(4e-3f).sqrt().mean();
    NDArray excess =
        violet(
                red.add(plane.apply(Target.RED)).add(plane.apply(Target.RED_CHANGE)),
                blue.add(plane.apply(Target.BLUE)).add(plane.apply(Target.BLUE_CHANGE)))
            .sub(plane.apply(Target.VIOLET));
    NDArray left = Activation.relu(excess).mul(plane.apply(Target.PRICE)).mean();
    NDArray lost = Activation.relu(excess.neg()).mean();
    return root.add(Djl.times(size, 0.5f))
        .add(left)
        .add(Djl.times(lost, PRICE_OF_LOST_VIOLET))
        .add(Djl.times(crossEntropy.mean(), 0.06f));
  }

  /** {@link OwnViolet#of} on arrays. */
  private static NDArray violet(NDArray red, NDArray blue) {
    return Activation.relu(blue.minimum(Djl.times(red, 3).add(Djl.times(blue, 1.5f))));
  }
}
