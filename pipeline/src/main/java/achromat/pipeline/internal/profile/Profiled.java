package achromat.pipeline.internal.profile;

import achromat.align.LateralColour;
import achromat.align.internal.MosaicAligner;
import achromat.align.internal.ShiftEstimator;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.core.internal.Light;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Raw;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Transparency;
import achromat.pipeline.internal.auto.Auto;
import achromat.pipeline.internal.auto.Exposure;
import java.util.List;

/** The method {@code auto} with the lens taken from a profile, where that fits the picture. */
public record Profiled(Auto auto, LensProfile profile) implements Method {
  /** The method for one picture, and what a user should know of the choice. */
  public record Choice(Method method, List<String> warnings) {}

  /** Pixels do not name their lens, so they have to show it. */
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    return choose(Developed.of(source), workers).method().correct(source, target, workers);
  }

  /** Takes the calibration that the photo's EXIF asks for, unless the picture speaks against it. */
  public Choice choose(Photo photo, Workers workers) {
    Calibration own = Calibration.measure(photo, workers);
    Match match =
        Match.of(profile, own.setup(), own.lens())
            .unless(shifts -> wouldHarm(photo, shifts, workers));
    return new Choice(match.lens().map(auto::using).orElse(auto), match.warnings());
  }

  private static boolean wouldHarm(Photo photo, LateralColour shifts, Workers workers) {
    if (photo instanceof Raw raw) {
      return MosaicAligner.wouldHarm(raw.mosaic(), shifts, workers);
    }
    Pixels picture = Exposure.of(Transparency.filled(photo.develop(workers))).lifted(workers);
    return picture.channels() == 3 && ShiftEstimator.wouldHarm(Light.of(picture), shifts, workers);
  }
}
