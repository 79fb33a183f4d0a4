package achromat.cli.internal.demo;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Resampler;

/** A lens that magnifies each colour differently and blurs a little, all in linear light. */
final class CheapLens {
  /** How much further out than green red and blue land at the corners, in pixels. */
  private static final double RED_SHIFT = 3;

  private static final double BLUE_SHIFT = -2.6;

  private CheapLens() {}

  /** An 8-bit photograph of {@code scene}. */
  static Pixels photograph(Rgb scene) {
    Rgb light = scene.in(Transfer.LINEAR);
    Rgb image =
        new Rgb(
            project(light.red(), RED_SHIFT, 1),
            project(light.green(), 0, 0.85),
            project(light.blue(), BLUE_SHIFT, 1.05),
            Transfer.LINEAR);
    return Pixels.of(image.in(Transfer.SRGB), Depth.BYTE);
  }

  private static Plane project(Plane plane, double shift, double sigma) {
    Region frame = plane.region();
    double scale = -2 * shift / Math.hypot(frame.width(), frame.height());
    Plane dx = Plane.of(frame, (x, y) -> scale * (x - (frame.width() - 1) / 2.0));
    Plane dy = Plane.of(frame, (x, y) -> scale * (y - (frame.height() - 1) / 2.0));
    return Resampler.warp(new GaussianBlur(sigma).apply(plane), dx, dy);
  }
}
