package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;

/**
 * Finds a black surround, as an eyepiece, a fisheye or a scan's mount leaves. Its rim is a strong
 * edge that did not pass through the lens as the scene did.
 */
final class Surround {
  private static final float BLACK = 0.002f;
  private static final int STEPS = 6;

  private Surround() {}

  /** Whether it is black all the way out from a corner of the block, or from just beside one. */
  static boolean touches(LinearChannels picture, Region block) {
    Region near = block.grow(block.width() / 4).intersect(picture.frame());
    Plane pixel = new Plane();
    for (int corner = 0; corner < 4; corner++) {
      int x = corner % 2 == 0 ? near.x() : near.right() - 1;
      int y = corner < 2 ? near.y() : near.bottom() - 1;
      if (isBlackOutwards(picture, x, y, pixel)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBlackOutwards(LinearChannels picture, int x, int y, Plane pixel) {
    double centreX = (picture.frame().width() - 1) / 2.0;
    double centreY = (picture.frame().height() - 1) / 2.0;
    double out = Math.max(Math.abs(x - centreX) / centreX, Math.abs(y - centreY) / centreY);
    for (int step = 0; step <= STEPS; step++) {
      double stretch = 1 + (1 / Math.max(out, 1e-3) - 1) * step / STEPS;
      Region at =
          new Region(
              (int) (centreX + stretch * (x - centreX)),
              (int) (centreY + stretch * (y - centreY)),
              1,
              1);
      if (picture.read(1, pixel.cover(at)).data()[0] > BLACK
          || picture.read(0, pixel).data()[0] > 4 * BLACK) {
        return false;
      }
    }
    return true;
  }
}
