package achromat.pipeline.internal.auto;

import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.FirstAutoNet;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.Settings;
import java.util.Optional;

/**
 * The networks that {@code auto} runs, shipped or the user's. Both are absent unless the settings
 * ask for {@link Fringe#NET}.
 *
 * @param restorer the one that sharpens and cleans up
 * @param firstRecipe whether that one is of the recipe {@code auto}, which has other inputs
 */
record AutoNetworks(
    Optional<Inference> restorer, boolean firstRecipe, Optional<Inference> defringer) {
  static AutoNetworks of(Settings settings) {
    if (settings.fringe() != Fringe.NET) {
      return new AutoNetworks(Optional.empty(), false, Optional.empty());
    }
    Networks.requireOnly(settings, AutoNet.RECIPE, FirstAutoNet.RECIPE, DefringeNet.RECIPE);
    boolean first = settings.model(FirstAutoNet.RECIPE).isPresent();
    return new AutoNetworks(
        Optional.of(
            first
                ? Networks.load(settings, FirstAutoNet.RECIPE, FirstAutoNet.graph())
                : Networks.load(settings, AutoNet.RECIPE, AutoNet.graph())),
        first,
        settings.defringe() == 0
            ? Optional.empty()
            : Optional.of(Networks.load(settings, DefringeNet.RECIPE, DefringeNet.graph())));
  }
}
