package achromat.pipeline.internal.auto;

import achromat.pipeline.Fringe;
import java.util.function.Supplier;

/** Which stages {@code auto} has. */
record Stages(boolean align, boolean polyblur, Fringe fringe, AutoNetworks networks) {
  /**
   * The inputs of the UNet. {@code glow} is used only by a model of the older recipe, {@code auto}.
   */
  Supplier<NetInputs> inputs(Supplier<CleanTiles> tiles, Lens lens, double glow) {
    return networks.firstRecipe()
        ? () -> new FirstNetPlanes(tiles.get(), lens.estimate(), glow, polyblur)
        : () -> new NetPlanes(tiles.get(), lens.estimate(), lens.clues(), polyblur);
  }
}
