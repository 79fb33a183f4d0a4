package achromat.pipeline.internal.auto;

import achromat.core.internal.Fade;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import achromat.pipeline.LensEstimate;

/**
 * How far each stage may act on a picture, from 0 to 1. Each grows with the evidence for the fault
 * that it treats, so a clean picture comes back as it was.
 *
 * @param glow the picture's {@link Glow}
 */
record Fades(LensEstimate lens, double glow) {
  private static final double VISIBLE_GLOW = 0.82;

  /** Whether there is enough glow to tell a user of. */
  boolean glows() {
    return glow > VISIBLE_GLOW;
  }

  /** The last stage as a whole: 1 for a picture that clearly shows a lens's faults. */
  float strength() {
    // A smaller shift counts where colour is smoothed, as it is in a file straight from a camera.
    double shift = lens.largestShift() * (1 + lens.lateral().softness());
    double colour =
        Math.max(axial(), Math.max(Fade.in(shift, 0.8, 1.6), Fade.in(glow, VISIBLE_GLOW, 1)));
    // Slight blur with no trace of a colour fault is what a correction itself leaves.
    double trace = Math.min(1, 2.5 * axial() + Fade.in(shift, 0.3, 0.8) + Fade.in(glow, 0.8, 0.9));
    double blur = lens.blur().sharpest();
    double soft = Math.max(trace * Fade.in(blur, 0.25, 0.5), Fade.in(blur, 0.58, 0.95));
    return (float) Math.max(colour, lens.blur().confidence() * soft);
  }

  /** The cascade cannot tell a fringe from a thin coloured thing, so it needs glow to act on. */
  float cascade() {
    return strength() * (float) (0.08 + 0.92 * Fade.in(glow, 0.3, 0.9));
  }

  /** Polyblur where no network follows: 1 for a picture that is surely soft. */
  float sharpener() {
    return (float) (lens.blur().confidence() * Fade.in(lens.blur().sharpest(), 0.4, 0.8));
  }

  /** The network's broad changes of colour, which are tints but for glow and axial colour. */
  float tint() {
    return (float) Math.max(Fade.in(glow, 0.35, 0.7), axial());
  }

  /** The network's lowering of red and blue past their surroundings, which only glow calls for. */
  float lowering() {
    return (float) Fade.in(glow, 0.3, 0.8);
  }

  /** From 0 where red and blue are about as sharp as green to 1 where one is clearly softer. */
  private double axial() {
    PsfField blur = lens.blur();
    GaussianPsf centre = blur.at(0.5, 0.5);
    double excess =
        Math.max(centre.red().radius(), centre.blue().radius()) - centre.green().radius();
    return blur.confidence() * Fade.in(excess, 0.35, 0.6);
  }
}
