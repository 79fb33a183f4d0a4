package achromat.pipeline.internal.auto;

import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.FirstAutoNet;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.LightAutoNet;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.Settings;
import java.util.Optional;

/**
 * The networks that {@code auto} runs, shipped or the user's. All are absent unless the settings
 * ask for {@link Fringe#NET}.
 *
 * @param restorer the one that sharpens and cleans up
 * @param light the one that stands in for it where a picture needs little. The shipped one has
 *     learned from the shipped restorer, and so stands in for no other
 * @param firstRecipe whether the restorer is of the recipe {@code auto}, which has other inputs
 */
public record AutoNetworks(
    Optional<Inference> restorer,
    Optional<Inference> light,
    boolean firstRecipe,
    Optional<Inference> defringer) {
  static AutoNetworks of(Settings settings) {
    if (settings.fringe() != Fringe.NET) {
      return new AutoNetworks(Optional.empty(), Optional.empty(), false, Optional.empty());
    }
    Networks.requireOnly(
        settings, AutoNet.RECIPE, LightAutoNet.RECIPE, FirstAutoNet.RECIPE, DefringeNet.RECIPE);
    boolean first = settings.model(FirstAutoNet.RECIPE).isPresent();
    return new AutoNetworks(
        Optional.of(
            first
                ? Networks.load(settings, FirstAutoNet.RECIPE, FirstAutoNet.graph())
                : Networks.load(settings, AutoNet.RECIPE, AutoNet.graph())),
        hasLight(settings)
            ? Optional.of(Networks.load(settings, LightAutoNet.RECIPE, LightAutoNet.graph()))
            : Optional.empty(),
        first,
        settings.defringe() == 0
            ? Optional.empty()
            : Optional.of(Networks.load(settings, DefringeNet.RECIPE, DefringeNet.graph())));
  }

  /** Whether a light network runs, the user's or the shipped one. */
  public static boolean hasLight(Settings settings) {
    return settings.model(FirstAutoNet.RECIPE).isEmpty()
        && (settings.model(LightAutoNet.RECIPE).isPresent()
            || settings.model(AutoNet.RECIPE).isEmpty());
  }
}
