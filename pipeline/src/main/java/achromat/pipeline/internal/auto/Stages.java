package achromat.pipeline.internal.auto;

import achromat.pipeline.Fringe;

/** Which stages {@code auto} has. */
record Stages(boolean align, boolean polyblur, Fringe fringe, AutoNetworks networks) {
  /**
   * The inputs of the UNet. {@code glow} is used only by a model of the older recipe, {@code auto}.
   */
  NetInputs inputs(CleanTiles tiles, Lens lens, double glow) {
    return networks.firstRecipe()
        ? new FirstNetPlanes(tiles, lens.estimate(), glow, polyblur)
        : new NetPlanes(tiles, lens.estimate(), lens.clues(), polyblur);
  }
}
