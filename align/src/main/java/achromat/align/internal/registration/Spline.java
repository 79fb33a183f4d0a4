package achromat.align.internal.registration;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Border;

/** Catmull-Rom interpolation at one point, with the interpolant's exact slopes. For one thread. */
public final class Spline {
  private final float[] across = new float[8];
  private final float[] down = new float[8];
  private final int[] columns = new int[4];
  private final int[] rows = new int[4];

  /** Moves to a point of the planes over {@code region}, which are mirrored at their borders. */
  public Spline moveTo(Region region, double x, double y) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    weigh((float) (x - left), across);
    weigh((float) (y - top), down);
    for (int i = 0; i < 4; i++) {
      columns[i] = Border.mirror(left - region.x() + i - 1, region.width());
      rows[i] = Border.mirror(top - region.y() + i - 1, region.height()) * region.width();
    }
    return this;
  }

  public float value(Plane plane) {
    return sum(plane.data(), 0, 0);
  }

  /** The derivative along x; at a pixel's centre it is the central difference. */
  public float slopeX(Plane plane) {
    return sum(plane.data(), 4, 0);
  }

  /** The derivative along y. */
  public float slopeY(Plane plane) {
    return sum(plane.data(), 0, 4);
  }

  private float sum(float[] data, int x, int y) {
    float sum = 0;
    for (int j = 0; j < 4; j++) {
      int row = rows[j];
      sum +=
          down[y + j]
              * (across[x] * data[row + columns[0]]
                  + across[x + 1] * data[row + columns[1]]
                  + across[x + 2] * data[row + columns[2]]
                  + across[x + 3] * data[row + columns[3]]);
    }
    return sum;
  }

  /** The four weights, then their derivatives. */
  private static void weigh(float t, float[] weights) {
    weights[0] = ((1 - 0.5f * t) * t - 0.5f) * t;
    weights[1] = (1.5f * t - 2.5f) * t * t + 1;
    weights[2] = ((2 - 1.5f * t) * t + 0.5f) * t;
    weights[3] = 0.5f * (t - 1) * t * t;
    weights[4] = (2 - 1.5f * t) * t - 0.5f;
    weights[5] = (4.5f * t - 5) * t;
    weights[6] = (4 - 4.5f * t) * t + 0.5f;
    weights[7] = (1.5f * t - 1) * t;
  }
}
