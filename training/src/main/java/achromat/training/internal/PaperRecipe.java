package achromat.training.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.PatchBlur;
import achromat.deblur.internal.PatchBlur.Calibration;
import achromat.deblur.internal.PatchDeblur;
import achromat.deblur.internal.Polyblur.Polynomial;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.PaperNet;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.PaperCamera;
import achromat.simulator.internal.scene.Scenes;
import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;

/**
 * Section 4.2 of Eboli et al.
 *
 * @param residual whether the loss is Eq. 8, on differences from green, or the plain ℓ1 that the
 *     paper's Figure 7 compares it with
 */
public record PaperRecipe(boolean residual) implements Recipe {
  private static final Region PATCH = Region.of(128, 128);
  private static final int PATCHES_PER_SHOOT = 6;
  private static final Graph GRAPH = PaperNet.graph();

  @Override
  public String name() {
    return PaperNet.RECIPE;
  }

  @Override
  public Graph graph() {
    return GRAPH;
  }

  @Override
  public Plan plan() {
    return new Plan(15_500, 16, 64, 4, 12, 200, 24, 1e-3, Schedule.PLATEAU, false);
  }

  @Override
  public List<Frame> shoot(Scenes scenes, Dice dice) {
    PatchDeblur deblur = new PatchDeblur(Calibration.LINEAR, Polynomial.PAPER);
    List<Frame> frames = new ArrayList<>();
    for (Rgb scene : scenes.take(PATCHES_PER_SHOOT, PATCH.grow(PaperCamera.MARGIN), dice)) {
      PaperCamera.Shot shot = PaperCamera.shoot(scene, PATCH, dice);
      GaussianPsf psf =
          deblur.estimate(shot.pair().aberrated().crop(PATCH.grow(PatchBlur.HALO)), PATCH);
      Rgb blurred = shot.pair().aberrated().crop(PATCH.grow(deblur.halo(psf)));
      Rgb z = deblur.apply(blurred, psf, 1, new Rgb(PATCH, Transfer.LINEAR));
      Rgb u = shot.pair().truth();
      for (int c = 0; c < 3; c += 2) {
        Plane zc = z.plane(c);
        Plane uc = u.plane(c);
        Plane fringe =
            Plane.of(
                PATCH,
                (x, y) ->
                    zc.get(x, y)
                        - uc.get(x, y)
                        - (residual ? z.green().get(x, y) - u.green().get(x, y) : 0));
        frames.add(new Frame(List.of(List.of(zc, z.green())), List.of(fringe)));
      }
    }
    return frames;
  }

  @Override
  public NDArray loss(NDArray output, NDArray targets) {
    return output.sub(targets).abs().mean();
  }
}
