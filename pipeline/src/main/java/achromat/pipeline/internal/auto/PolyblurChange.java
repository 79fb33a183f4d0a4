package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.deblur.internal.FieldBlur;
import achromat.deblur.internal.Polyblur;
import achromat.pipeline.LensEstimate;

/** What Polyblur would add to green, as a network's input. An instance serves one thread. */
final class PolyblurChange {
  private final Polyblur polyblur = new Polyblur(Polyblur.Polynomial.PAPER);
  private final FieldBlur blur;
  private final float scale;

  /** Without {@code deblurs} the change is zero. */
  PolyblurChange(LensEstimate lens, boolean deblurs) {
    blur = new FieldBlur(lens.blur(), 1, Region.of(lens.width(), lens.height()));
    scale = deblurs ? NetInputs.CHANGE_SCALE * (float) lens.blur().confidence() : 0;
  }

  /** How far past a target green must reach, in pixels. */
  int halo() {
    return polyblur.halo(blur.radius());
  }

  void apply(Plane green, Plane target) {
    if (scale == 0) {
      target.fill(0);
    } else {
      polyblur.apply(green, blur, blur.radius(), target).mix(scale, target, -scale, green);
    }
  }
}
