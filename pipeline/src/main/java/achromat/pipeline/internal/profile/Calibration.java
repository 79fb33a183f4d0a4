package achromat.pipeline.internal.profile;

import achromat.core.Workers;
import achromat.formats.internal.photo.Photo;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.auto.LensPicture;

/** What a number of pictures showed of one lens at one setting. */
public record Calibration(Setup setup, int pictures, LensEstimate lens) {
  public Calibration {
    if (pictures < 1) {
      throw new IllegalArgumentException("pictures must be 1 or more");
    }
  }

  /** What one photo shows. */
  public static Calibration measure(Photo photo, Workers workers) {
    return new Calibration(
        Setup.of(photo), 1, LensPicture.of(photo, workers).measure(workers).estimate());
  }

  /** Whether there were edges enough to tell anything. */
  public boolean informative() {
    return lens.lateral().found() || lens.blur().confidence() > 0;
  }

  /** Whether EXIF or the lateral colour could tell that another picture is of this lens. */
  public boolean recognisable() {
    return sameLens(this);
  }

  /** Whether this is of another's lens, where their setups allow that. */
  boolean sameLens(Calibration other) {
    return setup.isLens(other.setup, () -> Resemblance.of(lens, other.lens));
  }
}
