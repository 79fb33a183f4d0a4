package achromat.pipeline.internal.auto;

import achromat.deblur.PsfField;

/**
 * The second step of {@code auto}: how far each stage acts, from 0 to 1. A user's amounts of
 * sharpening and defringing scale these.
 *
 * @param photographic 0 for graphics, which no stage touches. It is also the share of the sure part
 *     of the shifts that is corrected
 * @param defringing of the fringe map, or else of the Chang cascade
 * @param restoring of the network, or else of Polyblur alone
 */
record Decision(double photographic, double defringing, double restoring) {
  /** For a user who wants every trace gone: however little was found, it goes too. */
  Decision eager(double eagerness) {
    return new Decision(photographic, Math.max(defringing, photographic * eagerness), restoring);
  }

  static Decision of(Measurements seen, Thresholds limits) {
    PsfField blur = seen.lens().estimate().blur();
    double photographic =
        1 - limits.drawnShare().at(seen.drawn()) * limits.drawnBlur().at(blur.sharpest());
    double fringed =
        Math.max(
            Math.max(
                limits.fringedPixels().at(seen.fringes().glow() + seen.fringes().bokeh()),
                limits.glaringPixels().at(seen.fringes().glaring())),
            seen.withoutNetworks() ? limits.glowForCascade().at(seen.glow()) : 0);
    double soft = limits.softEdges().at(blur.sharpest());
    if (seen.networkChange().isPresent()) {
      double change = seen.networkChange().get().ofGreen();
      soft =
          soft * limits.changeIfSoft().at(change) + (1 - soft) * limits.changeIfSharp().at(change);
    }
    return new Decision(
        photographic, photographic * fringed, photographic * blur.confidence() * soft);
  }
}
