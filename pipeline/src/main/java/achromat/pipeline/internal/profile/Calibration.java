package achromat.pipeline.internal.profile;

import achromat.core.Workers;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Raw;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.Transparency;
import achromat.pipeline.internal.auto.Exposure;
import achromat.pipeline.internal.auto.Lens;

/** What a number of pictures showed of one lens at one setting. */
public record Calibration(Setup setup, int pictures, LensEstimate lens) {
  public Calibration {
    if (pictures < 1) {
      throw new IllegalArgumentException("pictures must be 1 or more");
    }
  }

  /** What one photo shows. */
  public static Calibration measure(Photo photo, Workers workers) {
    Lens lens =
        photo instanceof Raw raw
            ? Lens.measure(raw, workers)
            : Lens.measure(
                Exposure.of(Transparency.filled(photo.develop(workers))).lifted(workers), workers);
    return new Calibration(Setup.of(photo), 1, lens.estimate());
  }

  /** Whether there were edges enough to tell anything. */
  public boolean informative() {
    return lens.lateral().found() || lens.blur().confidence() > 0;
  }
}
