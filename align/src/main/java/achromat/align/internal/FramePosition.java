package achromat.align.internal;

import achromat.core.Region;

/** From pixels to the (u, v) of a {@link achromat.align.ShiftField}. */
public record FramePosition(int width, int height) {
  public FramePosition(Region frame) {
    this(frame.width(), frame.height());
  }

  /** Half of the diagonal, in pixels. */
  public double radius() {
    return Math.sqrt((double) width * width + (double) height * height) / 2;
  }

  public double u(double x) {
    return (x - (width - 1) / 2.0) / radius();
  }

  public double v(double y) {
    return (y - (height - 1) / 2.0) / radius();
  }
}
