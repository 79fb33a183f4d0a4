package achromat.pipeline.internal.profile;

import achromat.core.Workers;
import achromat.formats.internal.photo.Photo;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.auto.LensPicture;
import java.util.List;
import java.util.Optional;

/**
 * What a profile means for one photo.
 *
 * @param lens the profile's estimate for it; empty if the photo is to be measured instead
 * @param warnings what a user should know of the choice
 */
public record ProfileChoice(Optional<LensEstimate> lens, List<String> warnings) {
  /** Takes the calibration that the photo's EXIF asks for, unless the picture speaks against it. */
  public static ProfileChoice of(LensProfile profile, Photo photo, Workers workers) {
    LensPicture picture = LensPicture.of(photo, workers);
    Match match =
        Match.of(profile, Setup.of(photo), picture.measure(workers).estimate())
            .unless(shifts -> picture.wouldBeHarmedBy(shifts, workers));
    return new ProfileChoice(match.lens(), match.warnings());
  }
}
