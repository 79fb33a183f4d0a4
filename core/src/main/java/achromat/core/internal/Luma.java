package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Rgb;

/** The brightness of encoded colours, by the weights of ITU-R BT.601 that JPEG uses. */
public final class Luma {
  private Luma() {}

  public static float of(float red, float green, float blue) {
    return 0.299f * red + 0.587f * green + 0.114f * blue;
  }

  /** Fills {@code target} over the picture's region. */
  public static Plane of(Rgb picture, Plane target) {
    target.cover(picture.region()).mix(0.299f, picture.red(), 0.587f, picture.green());
    return target.mix(1, target, 0.114f, picture.blue());
  }
}
