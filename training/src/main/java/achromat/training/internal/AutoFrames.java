package achromat.training.internal;

import achromat.align.LateralColour;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Planes;
import achromat.deblur.internal.BlurClues;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.auto.CleanTiles;
import achromat.pipeline.internal.auto.Lens;
import achromat.pipeline.internal.auto.NetInputs;
import achromat.pipeline.internal.auto.NetPlanes;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Overview;
import achromat.pipeline.internal.defringe.Defringer;
import achromat.pipeline.internal.defringe.FringeMap;
import achromat.pipeline.internal.defringe.FringeSearch;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.FieldCamera;
import achromat.simulator.internal.scene.DepthOfField;
import achromat.simulator.internal.scene.Scenes;
import achromat.simulator.internal.scene.Stage;
import achromat.simulator.internal.scene.Stamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Simulates frames for the UNets of {@code auto}. Each whole frame is measured, aligned and
 * defringed by the product's own code, so a network learns what those stages really leave, their
 * mistakes included. Any thread may call it.
 */
final class AutoFrames {
  /** Evidence from the whole frame is surer in a large one, and the network should know both. */
  private static final List<Region> FRAMES =
      List.of(Region.of(768, 512), Region.of(512, 768), Region.of(640, 480), Region.of(384, 384));

  /** How many lens planes are measured. The rest give the place in the frame. */
  private static final int MEASURED = AutoNet.LENS_PLANES - 5;

  /** The deviation of the error that is added to the estimate's planes, and to the clues'. */
  private static final double ESTIMATE_ERROR = 0.1;

  private static final double CLUE_ERROR = 0.25;

  private @Nullable Inference defringer;

  /** The inputs, and the output that would give the truth. */
  Frame shoot(Scenes scenes, Dice dice) {
    Region frame = dice.pick(FRAMES);
    boolean defringes = dice.chance(0.92);
    double draw = dice.between(0, 1);
    Stage.Theme theme =
        draw < 0.06 ? Stage.Theme.DYED : draw < 0.125 ? Stage.Theme.NIGHT : Stage.Theme.PLAIN;
    Rgb light = scene(scenes, frame, theme, dice);
    Plane wanted =
        theme == Stage.Theme.NIGHT ? awayFromColouredLamps(light) : new Plane(frame).fill(1);
    FieldCamera.Shot shot = FieldCamera.shoot(light, !defringes, dice);
    Pixels photo = shot.photo();
    if (dice.chance(0.07)) {
      Rgb stamped = photo.read(frame, Transfer.SRGB);
      Stamp.onto(List.of(stamped, shot.truth()), dice);
      photo = Pixels.of(stamped, photo.depth());
    }
    Lens lens = Lens.measure(photo, Workers.ONE);
    LateralColour lateral = lens.estimate().lateral();
    Overview overview = new Overview(photo, Workers.ONE);
    FringeMap fringes =
        defringes
            ? new FringeSearch(overview, Detail.of(overview), lateral, defringer(), Workers.ONE)
                .find(frame, 0, Workers.ONE)
            : FringeMap.NONE;
    CleanTiles tiles = new CleanTiles(photo, lateral, new Defringer(fringes, 1));
    NetInputs.Prepared seen =
        new NetPlanes(tiles, lens.estimate(), lens.clues(), true).prepare(frame);
    List<Plane> targets = NetInputs.change(seen.picture(), shot.truth());
    targets.forEach(plane -> Planes.product(plane, wanted, plane));
    return new Frame(seen.inputs(), targets);
  }

  /**
   * Gives the measurements of the lens an error, {@code size} times the usual. They differ a little
   * between near-identical frames, and a network that takes them at their word makes a time-lapse
   * flicker.
   */
  static Frame withLensErrors(Frame frame, double size, Dice dice) {
    List<Plane> lens = new ArrayList<>(frame.inputs().get(1));
    for (int k = 0; k < MEASURED; k++) {
      Plane exact = lens.get(k);
      double error =
          size * dice.normal(k < MEASURED - BlurClues.COUNT ? ESTIMATE_ERROR : CLUE_ERROR);
      lens.set(k, Plane.of(exact.region(), (x, y) -> exact.get(x, y) + error));
    }
    return new Frame(List.of(frame.inputs().get(0), lens), frame.targets());
  }

  private synchronized Inference defringer() {
    if (defringer == null) {
      defringer = new JvmInference(Networks.shipped(DefringeNet.RECIPE));
    }
    return defringer;
  }

  private static Rgb scene(Scenes scenes, Region frame, Stage.Theme theme, Dice dice) {
    double drama = dice.chance(0.3) ? 0.8 : 0.1;
    Rgb light = Stage.light(scenes, frame, drama, theme, dice);
    if (drama < 0.5 && dice.chance(0.4)) {
      Stage.unclip(light, dice);
    }
    if (dice.chance(0.4)) {
      // Training pictures were made smaller, so they are crisper than the world is.
      GaussianBlur blur = new GaussianBlur(dice.between(0.3, 0.7));
      light.planes().forEach(plane -> plane.copyFrom(blur.apply(plane)));
    }
    double depth = dice.between(0, 1);
    if (depth < 0.24) {
      Rgb behind = dice.chance(0.5) ? light : Stage.light(scenes, frame, drama, theme, dice);
      return DepthOfField.portrait(light, behind, dice);
    }
    return depth < 0.33 ? DepthOfField.slope(light, dice) : light;
  }

  /**
   * 0 around blown coloured lights, and 1 elsewhere. Their colour is all in the rim that the lens
   * gives them. A perfect lens would show them white, which nobody wants.
   */
  private static Plane awayFromColouredLamps(Rgb light) {
    Plane lamps = new Plane(light.region());
    for (int i = 0; i < lamps.size(); i++) {
      float r = light.red().data()[i];
      float g = light.green().data()[i];
      float b = light.blue().data()[i];
      float largest = Math.max(r, Math.max(g, b));
      if (largest > 1.5) {
        double saturation = 1 - Math.min(r, Math.min(g, b)) / largest;
        lamps.data()[i] = (float) (Fade.in(largest, 1.5, 4) * Fade.in(saturation, 0.5, 0.75));
      }
    }
    Plane away = new GaussianBlur(3).apply(lamps);
    for (int i = 0; i < away.size(); i++) {
      away.data()[i] = Math.max(0, 1 - 25 * away.data()[i]);
    }
    return away;
  }
}
