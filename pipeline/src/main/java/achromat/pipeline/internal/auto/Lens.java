package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.AlignedBlocks;
import achromat.align.internal.FramePosition;
import achromat.align.internal.ShiftEstimator;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.core.internal.LinearChannels;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import achromat.deblur.internal.BlurClues;
import achromat.deblur.internal.Covariance;
import achromat.deblur.internal.PsfEstimator;
import achromat.pipeline.LensEstimate;

/**
 * What one picture shows of its lens.
 *
 * @param clues how far its blur is the lens's and not the scene's
 */
public record Lens(LensEstimate estimate, BlurClues clues) {
  /** The shifts, and then the blur of the aligned picture. */
  public static Lens measure(Pixels picture, Workers workers) {
    LateralColour lateral = measureShifts(picture, workers);
    return measureBlur(picture, lateral, lateral, workers);
  }

  static LateralColour measureShifts(Pixels picture, Workers workers) {
    return picture.channels() == 1
        ? LateralColour.NONE
        : ShiftEstimator.estimate(LinearChannels.of(picture), workers);
  }

  /**
   * The blur of a picture whose shifts are known.
   *
   * @param remaining the part of the lens's shifts that has not been corrected yet
   */
  static Lens measureBlur(
      Pixels picture, LateralColour lateral, LateralColour remaining, Workers workers) {
    LinearChannels plain = LinearChannels.of(picture);
    LateralColour shifts = picture.channels() == 3 ? remaining : LateralColour.NONE;
    PsfEstimator.Blur blur =
        PsfEstimator.estimate(plain, () -> new AlignedBlocks(plain, shifts), workers);
    return new Lens(
        new LensEstimate(picture.width(), picture.height(), lateral, blur.field()), blur.clues());
  }

  /** Green's radius in pixels, averaged over the frame, however sure it is; 0 with no evidence. */
  public static double typicalBlur(PsfField blur) {
    double sum = 0;
    for (var node : blur.nodes()) {
      sum += node.green().radius();
    }
    return blur.confidence() > 0 ? sum / blur.nodes().size() : 0;
  }

  /** The longest shift that was measured anywhere in the frame, in pixels, however sure it is. */
  public static double measuredShift(LensEstimate lens) {
    LateralColour lateral = lens.lateral();
    return new LensEstimate(
            lens.width(),
            lens.height(),
            new LateralColour(whole(lateral.red()), whole(lateral.blue()), 0),
            lens.blur())
        .largestShift();
  }

  private static ShiftField whole(ShiftField field) {
    return new ShiftField(field.dx(), field.dy(), field.confidence() > 0 ? 1 : 0);
  }

  /** An estimate at a pixel, as networks see it. Stored models depend on every number here. */
  static double[] facts(LensEstimate lens, int x, int y) {
    GaussianPsf psf = lens.psf(x, y);
    Covariance green = Covariance.of(psf, 1);
    double radius = psf.green().radius();
    return new double[] {
      2 * (radius - 0.8),
      2 * (lens.blur().sharpest() - 0.7),
      green.cos() / (radius + 0.5),
      green.sin() / (radius + 0.5),
      3 * Math.tanh(psf.red().radius() - radius),
      3 * Math.tanh(psf.blue().radius() - radius),
      1 - lens.blur().confidence(),
      lens.lateral().softness(),
      shift(lens, lens.lateral().red(), x, y),
      shift(lens, lens.lateral().blue(), x, y)
    };
  }

  private static double shift(LensEstimate lens, ShiftField field, int x, int y) {
    FramePosition position = new FramePosition(lens.width(), lens.height());
    return Math.sqrt(Math.min(9, field.confidence() * field.length(position.u(x), position.v(y))));
  }
}
