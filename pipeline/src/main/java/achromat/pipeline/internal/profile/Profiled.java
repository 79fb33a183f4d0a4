package achromat.pipeline.internal.profile;

import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Raw;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Pipeline;
import achromat.pipeline.internal.auto.Auto;
import achromat.pipeline.internal.auto.Lens;
import java.util.ArrayList;
import java.util.List;

/** The method {@code auto} with the lens taken from a profile, where that covers the picture. */
public record Profiled(Auto auto, LensProfile profile) implements Method {
  /** Pixels say nothing of their lens, so any calibration of their shape serves. */
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    Match match =
        Match.of(profile, Setup.UNKNOWN, source.region(), () -> Lens.measure(source, workers));
    return method(match).correct(source, target, workers);
  }

  /** As {@link Pipeline#correct}, with the calibration that the photo's EXIF asks for. */
  public Pipeline.Outcome correct(Photo photo, String name, WriteOptions options, Workers workers)
      throws FileException {
    Region frame =
        (photo instanceof Raw raw ? raw.mosaic().samples() : ((Developed) photo).pixels()).region();
    Match match =
        Match.of(profile, Setup.of(photo), frame, () -> Calibration.measure(photo, workers).lens());
    Pipeline.Outcome outcome = new Pipeline(method(match), workers).correct(photo, name, options);
    List<String> warnings = new ArrayList<>(match.warnings());
    warnings.addAll(outcome.warnings());
    return new Pipeline.Outcome(outcome.photo(), outcome.findings(), warnings);
  }

  private Method method(Match match) {
    return match.lens().map(auto::using).orElse(auto);
  }
}
