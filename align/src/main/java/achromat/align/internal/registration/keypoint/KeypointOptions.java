package achromat.align.internal.registration.keypoint;

import static achromat.core.internal.Parameters.requireRange;

/**
 * The parameters of the keypoint method. Levels are encoded values with white at 1.
 *
 * @param keypoints about how many cells the frame is cut into, each giving one keypoint at most
 * @param windowRadius how far, in pixels, the neighbourhood over which L is taken reaches
 * @param maxShift the largest disparity looked for along each axis, in pixels
 * @param minGradient the least slope of green at a keypoint, in levels a pixel
 * @param saturation the level from which a pixel counts as clipped; above 1, none of a JPEG's does
 * @param maxColourLine the largest L that a keypoint may have after its search
 */
public record KeypointOptions(
    int keypoints,
    int windowRadius,
    int maxShift,
    double minGradient,
    double saturation,
    double maxColourLine) {
  /** Our values: the paper gives none. */
  public static final KeypointOptions DEFAULTS = new KeypointOptions(600, 7, 10, 0.01, 0.98, 0.02);

  public KeypointOptions {
    requireRange("keypoints", keypoints, 2, 100_000);
    requireRange("windowRadius", windowRadius, 2, 32);
    requireRange("maxShift", maxShift, 1, 64);
    requireRange("minGradient", minGradient, 0.001, 1);
    requireRange("saturation", saturation, 0.1, 100);
    requireRange("maxColourLine", maxColourLine, 0, 1);
  }
}
