package achromat.pipeline.internal.profile;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.PsfField;
import achromat.pipeline.LensEstimate;
import java.util.List;

/** Lenses whose truth is known. */
final class Lenses {
  private Lenses() {}

  /** A shift of {@code linear} r + {@code cubic} r³ outwards, r being 1 at the corners. */
  static ShiftField radial(double linear, double cubic, double right) {
    return new ShiftField(
        new Cubic(List.of(right, linear, 0.0, 0.0, 0.0, 0.0, cubic, 0.0, cubic, 0.0)),
        new Cubic(List.of(0.0, 0.0, linear, 0.0, 0.0, 0.0, 0.0, cubic, 0.0, cubic)),
        1);
  }

  static LensEstimate lens(int width, int height, ShiftField red, double blur) {
    Spread spread = new Spread(blur, blur);
    return new LensEstimate(
        width,
        height,
        new LateralColour(red, ShiftField.NONE, 0),
        new PsfField(1, 1, List.of(new GaussianPsf(0, spread, spread, spread)), 1));
  }

  static Setup setup(String lens, double focalLength, double aperture) {
    return new Setup("Maker", "Body", lens, focalLength, aperture, 1.5, false);
  }
}
