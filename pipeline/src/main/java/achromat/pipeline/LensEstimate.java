package achromat.pipeline;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.FramePosition;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;

/**
 * What a lens did to a frame of this size, as it is stored, before any EXIF rotation. Lengths are
 * in that frame's pixels.
 */
public record LensEstimate(int width, int height, LateralColour lateral, PsfField blur) {
  private static final int SAMPLES = 8;

  public LensEstimate {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("unsupported size " + width + "x" + height);
    }
  }

  /** The PSF at a pixel. */
  public GaussianPsf psf(double x, double y) {
    return blur.at((x + 0.5) / width, (y + 0.5) / height);
  }

  /** The longest shift of red or blue that is corrected anywhere in the frame, in pixels. */
  public double largestShift() {
    return Math.max(largest(lateral.red()), largest(lateral.blue()));
  }

  private double largest(ShiftField field) {
    FramePosition position = new FramePosition(width, height);
    double most = 0;
    for (int row = 0; row <= SAMPLES; row++) {
      for (int column = 0; column <= SAMPLES; column++) {
        double u = position.u((width - 1.0) * column / SAMPLES);
        most = Math.max(most, field.length(u, position.v((height - 1.0) * row / SAMPLES)));
      }
    }
    return most * field.confidence();
  }
}
