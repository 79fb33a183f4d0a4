package achromat.align.internal.registration.pde;

import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Warp;
import achromat.core.Plane;
import achromat.core.Region;

/** The shifts u along x and v along y of each pixel of a region, interpolated between them. */
record Flow(Plane u, Plane v) implements Warp {
  /** No shift. */
  Flow(Region region) {
    this(new Plane(region), new Plane(region));
  }

  @Override
  public Shift at(double x, double y) {
    Region region = u.region();
    double column = Math.max(region.x(), Math.min(x, region.right() - 1));
    double row = Math.max(region.y(), Math.min(y, region.bottom() - 1));
    int left = (int) Math.floor(column);
    int top = (int) Math.floor(row);
    int i = u.index(left, top);
    return new Shift(
        bilinear(u, i, column - left, row - top), bilinear(v, i, column - left, row - top));
  }

  private static double bilinear(Plane plane, int i, double across, double down) {
    float[] data = plane.data();
    int right = across > 0 ? 1 : 0;
    int below = down > 0 ? i + plane.width() : i;
    double upper = data[i] + across * (data[i + right] - data[i]);
    double lower = data[below] + across * (data[below + right] - data[below]);
    return upper + down * (lower - upper);
  }

  /** This flow on the next finer level of a pyramid. */
  Flow doubled(Region finer) {
    Warp warp =
        (x, y) -> {
          Shift shift = at(x / 2, y / 2);
          return new Shift(2 * shift.x(), 2 * shift.y());
        };
    Flow flow = new Flow(finer);
    warp.sample(flow.u, flow.v);
    return flow;
  }

  /** Nearly this flow, from samples {@code spacing} pixels apart. */
  Warp thinned(int spacing) {
    if (spacing == 1) {
      return this;
    }
    int left = u.region().x();
    int top = u.region().y();
    Flow thin = new Flow(Region.of(u.width() / spacing + 1, u.height() / spacing + 1));
    Warp spread = (x, y) -> at(left + x * spacing, top + y * spacing);
    spread.sample(thin.u, thin.v);
    return (x, y) -> thin.at((x - left) / spacing, (y - top) / spacing);
  }
}
