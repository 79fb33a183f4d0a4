package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Resampler;

/**
 * A lens of Gaussians, which shares no code with those that the networks were trained on.
 *
 * @param blur with lateral, the standard deviation and the shift at the corners, in pixels
 * @param glow the share of blue that is out of focus
 * @param reddish red's such share, over blue's
 * @param reach the standard deviation by which it is, in pixels
 */
record TestLens(double blur, double lateral, double glow, double reddish, double reach) {
  TestLens(double blur, double lateral) {
    this(blur, lateral, 0, 0, 1);
  }

  /** The same lens with no colour fault. */
  TestLens achromatic() {
    return new TestLens(blur, 0);
  }

  /** Its picture of a scene, in linear light. */
  Rgb project(Rgb scene) {
    Rgb light = scene.in(Transfer.LINEAR);
    Region frame = scene.region();
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      double growth = (c - 1) * 2 * lateral / Math.hypot(frame.width(), frame.height());
      float share = (float) (c == 0 ? reddish * glow : c == 1 ? 0 : glow);
      Plane soft = new GaussianBlur(blur).apply(light.plane(c));
      soft.mix(1 - share, soft, share, new GaussianBlur(reach).apply(soft));
      planes[c] =
          Resampler.warp(
              soft,
              Plane.of(frame, (x, y) -> growth * (x - (frame.width() - 1) / 2.0)),
              Plane.of(frame, (x, y) -> growth * (y - (frame.height() - 1) / 2.0)));
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.LINEAR);
  }

  /** Its photograph of a scene, with the noise of this seed. */
  Rgb photograph(Rgb scene, long seed) {
    return Drawn.recorded(project(scene), seed);
  }
}
