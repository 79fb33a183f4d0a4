package achromat.pipeline.internal.auto;

import achromat.core.internal.Ramp;

/**
 * Every threshold of a {@link Decision}. Each is a ramp, so a small change to a picture changes its
 * correction only a little.
 *
 * @param drawnShare the share of edges that are drawn. A date stamp or a frame has a few of a
 *     photograph's; a screenshot or a diagram has most
 * @param drawnBlur the least blur radius in the frame, in pixels. No lens is as sharp as drawn
 *     edges are, so softer ones have been through one after all
 * @param softEdges the least blur radius in the frame, in pixels. A sharp photograph's edges
 *     measure up to the first value, so plain Polyblur starts there
 * @param changeIfSoft the network's change over the picture's step per pixel, in a frame with no
 *     sharp edge. Below this it finds nothing to restore, and would only stir the pixels
 * @param changeIfSharp the same in a frame that has sharp edges, and so speaks for its lens. Nine
 *     in ten sound photographs stay below the first value
 * @param fringedPixels how many pixels plainly show a fringe. The network's own mistakes in a sound
 *     photograph come to fewer
 * @param glaringPixels how many show a glaring one. The rim of one glint has as many
 * @param glowForCascade the frame's {@link Glow}. The cascade cannot tell a fringe from a thin
 *     coloured thing, so it needs violet beside most highlights
 */
record Thresholds(
    Ramp drawnShare,
    Ramp drawnBlur,
    Ramp softEdges,
    Ramp changeIfSoft,
    Ramp changeIfSharp,
    Ramp fringedPixels,
    Ramp glaringPixels,
    Ramp glowForCascade) {
  static final Thresholds AUTO =
      new Thresholds(
          new Ramp(0.35, 0.65),
          new Ramp(0.75, 0.55),
          new Ramp(0.4, 0.8),
          new Ramp(0.07, 0.25),
          new Ramp(0.18, 0.37),
          new Ramp(1200, 4000),
          new Ramp(60, 300),
          new Ramp(0.2, 0.6));
}
