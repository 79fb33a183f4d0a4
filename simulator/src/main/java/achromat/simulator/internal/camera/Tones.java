package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Luma;
import achromat.core.internal.Planes;
import java.util.function.DoubleUnaryOperator;

/** Changes to every sample of a picture, made in place. */
final class Tones {
  private Tones() {}

  static Rgb map(Rgb picture, DoubleUnaryOperator curve) {
    for (Plane plane : picture.planes()) {
      float[] data = plane.data();
      for (int i = 0; i < plane.size(); i++) {
        data[i] = (float) curve.applyAsDouble(data[i]);
      }
    }
    return picture;
  }

  /** To between black and white. */
  static Rgb clip(Rgb picture) {
    for (Plane plane : picture.planes()) {
      float[] data = plane.data();
      for (int i = 0; i < plane.size(); i++) {
        data[i] = data[i] < 0 ? 0 : data[i] > 1 ? 1 : data[i];
      }
    }
    return picture;
  }

  /** A camera's noise reduction. */
  static void smoothColour(Rgb picture, GaussianBlur blur) {
    Plane luma = Luma.of(picture, new Plane());
    for (Plane plane : picture.planes()) {
      plane.mix(1, blur.apply(plane.mix(1, plane, -1, luma)), 1, luma);
    }
  }

  /** A camera's own remedy for fringes, which greys the steepest part of each edge. */
  static void greyEdges(Rgb picture, float amount) {
    Region region = picture.region();
    Plane luma = Luma.of(picture, new Plane());
    Plane kept =
        new GaussianBlur(1.2).apply(Planes.slope(luma.crop(region.grow(1)), new Plane(region)));
    for (int i = 0; i < kept.size(); i++) {
      kept.data()[i] = 1 / (1 + amount * kept.data()[i] * kept.data()[i]);
    }
    for (Plane plane : picture.planes()) {
      Planes.product(plane.mix(1, plane, -1, luma), kept, plane).mix(1, plane, 1, luma);
    }
  }

  /** An unsharp mask on brightness. */
  static void sharpen(Rgb picture, GaussianBlur blur, float amount) {
    Plane detail = Luma.of(picture, new Plane());
    detail.mix(1, detail, -1, blur.apply(detail));
    picture.planes().forEach(plane -> plane.mix(1, plane, amount, detail));
  }
}
