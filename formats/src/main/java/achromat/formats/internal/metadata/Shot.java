package achromat.formats.internal.metadata;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a file says of how it was taken.
 *
 * @param focalLength in millimetres
 * @param aperture the f-number
 * @param cropFactor the diagonal of 35 mm film over the sensor's
 * @param orientation EXIF's code, 1 (upright) to 8
 */
public record Shot(
    Optional<String> make,
    Optional<String> model,
    Optional<String> lens,
    OptionalDouble focalLength,
    OptionalDouble aperture,
    OptionalDouble cropFactor,
    int orientation) {}
