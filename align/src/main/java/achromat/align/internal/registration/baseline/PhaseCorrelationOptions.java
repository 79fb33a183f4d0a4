package achromat.align.internal.registration.baseline;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of phase correlation on patches.
 *
 * @param patch a patch's side, in pixels
 * @param overlap the part of its side that a patch shares with its neighbour
 * @param maxShift the largest shift looked for along each axis, in pixels
 * @param peakWidth the standard deviation, in pixels, that a low-pass filter gives the peak; it
 *     mutes the frequencies where noise and demosaicing set the phase
 */
public record PhaseCorrelationOptions(int patch, double overlap, int maxShift, double peakWidth) {
  /** The patches of Eboli et al., who do not give the rest. */
  public static final PhaseCorrelationOptions DEFAULTS =
      new PhaseCorrelationOptions(400, 0.25, 16, 2);

  public PhaseCorrelationOptions {
    requireRange("patch", patch, 32, 2048);
    requireRange("overlap", overlap, 0, 0.75);
    requireRange("maxShift", maxShift, 1, 128);
    requireRange("peakWidth", peakWidth, 0.5, 8);
  }
}
