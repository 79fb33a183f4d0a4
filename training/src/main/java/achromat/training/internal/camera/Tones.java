package achromat.training.internal.camera;

import achromat.core.Plane;
import achromat.core.Rgb;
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
}
