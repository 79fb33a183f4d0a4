package achromat.align.internal;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Kernels;
import achromat.core.internal.Light;
import achromat.core.internal.Resampler;
import org.jspecify.annotations.Nullable;

/** Moves red and blue onto green, in linear light, a tile at a time. It serves one thread. */
public final class Aligner {
  /** No shift is longer along either axis, in pixels, however a field runs wild in a corner. */
  private static final float MAX_SHIFT = 20;

  private final Light source;
  private final LateralColour shifts;
  private final FramePosition position;
  private final @Nullable GaussianBlur soften;
  private final Resampler resampler = new Resampler();
  private final Plane padded = new Plane();
  private final Plane scratch = new Plane();
  private final Plane dx = new Plane();
  private final Plane dy = new Plane();
  private final Plane channel = new Plane();
  private final Plane moved = new Plane();
  private float[] columns = new float[0];

  public Aligner(Light source, LateralColour shifts) {
    this.source = source;
    this.shifts = shifts;
    position = new FramePosition(source.frame());
    soften = shifts.softness() < 0.3 ? null : new GaussianBlur(shifts.softness());
  }

  /** Fills linear {@code target}. Outside the frame it mirrors the aligned picture. */
  public Rgb read(Rgb target) {
    for (int c = 0; c < 3; c++) {
      read(c, target.plane(c));
    }
    return target;
  }

  /** Whether a channel is moved at all. */
  public boolean moves(int c) {
    return c != 1 && field(c).confidence() > 0;
  }

  private ShiftField field(int c) {
    return c == 0 ? shifts.red() : shifts.blue();
  }

  /** Fills {@code target} with one channel, as {@link #read(Rgb)} does with all. */
  public Plane read(int c, Plane target) {
    if (!moves(c)) {
      return source.read(c, target);
    }
    Region area = target.region().intersect(source.frame());
    Region wide = soften == null ? area : area.grow(soften.radius()).intersect(source.frame());
    move(c, wide);
    if (soften != null) {
      moved.mix(1, moved, -1, channel);
      padded.cover(area.grow(soften.radius())).copyFrom(moved);
      soften.apply(padded, scratch, moved.cover(area)).mix(1, moved, 1, channel);
    }
    return target.copyFrom(moved);
  }

  /** A bound from a grid of points, with a margin for what a cubic can do between them. */
  private int halo(ShiftField field, Region area) {
    Region around = area.grow((int) MAX_SHIFT + Resampler.RADIUS + 2);
    double most = 0;
    for (int i = 0; i < 16; i++) {
      double u = position.u(around.x() + around.width() * (i % 4) / 3.0);
      double v = position.v(around.y() + around.height() * Math.floorDiv(i, 4) / 3.0);
      most = Math.max(most, Math.max(Math.abs(field.dx().at(u, v)), Math.abs(field.dy().at(u, v))));
    }
    // 2.7 is the square of the Lebesgue constant of four even nodes.
    return (int) Math.min(MAX_SHIFT, 2.7 * most) + 1 + Resampler.RADIUS;
  }

  private void move(int c, Region area) {
    ShiftField field = field(c);
    int halo = halo(field, area);
    sample(field.dx(), field.confidence(), dx.cover(area.grow(0, halo)));
    sample(field.dy(), field.confidence(), dy.cover(area));
    resampler.apply(source.read(c, channel.cover(area.grow(halo))), dx, dy, moved.cover(area));
    if (!source.frame().contains(area.grow(halo))) {
      source.read(1, scratch.cover(area));
      mendBorder(area, scratch);
    }
  }

  /**
   * A pixel whose shift points out of the frame was never recorded in this channel. It takes the
   * difference from green of the nearest pixel that was.
   */
  private void mendBorder(Region area, Plane green) {
    Region frame = source.frame();
    int reach = (int) MAX_SHIFT + 1;
    for (int y = area.y(); y < area.bottom(); y++) {
      boolean wholeRow = y < reach || y >= frame.height() - reach;
      for (int x = area.x(); x < area.right(); x++) {
        if (!wholeRow && x >= reach && x < frame.width() - reach) {
          x = frame.width() - reach - 1;
          continue;
        }
        int nearX = nearest(x, dx.get(x, y), frame.width(), area.x(), area.right());
        int nearY = nearest(y, dy.get(x, y), frame.height(), area.y(), area.bottom());
        if (nearX != x || nearY != y) {
          float difference = moved.get(nearX, nearY) - green.get(nearX, nearY);
          moved.set(x, y, green.get(x, y) + difference);
        }
      }
    }
  }

  private static int nearest(int at, float shift, int size, int start, int end) {
    int whole = Math.round(shift);
    int recorded = Math.max(-whole, Math.min(size - 1 - whole, at));
    return Math.max(start, Math.min(end - 1, recorded));
  }

  private void sample(Cubic cubic, double share, Plane into) {
    Region region = into.region();
    if (columns.length < region.width()) {
      columns = new float[region.width()];
    }
    for (int i = 0; i < region.width(); i++) {
      columns[i] = (float) position.u(region.x() + i);
    }
    double[] c = new double[Cubic.TERMS];
    for (int k = 0; k < c.length; k++) {
      c[k] = share * cubic.coefficients().get(k);
    }
    float[] byPower = new float[4];
    for (int y = region.y(); y < region.bottom(); y++) {
      double v = position.v(y);
      byPower[0] = (float) (c[0] + v * (c[2] + v * (c[5] + v * c[9])));
      byPower[1] = (float) (c[1] + v * (c[4] + v * c[8]));
      byPower[2] = (float) (c[3] + v * c[7]);
      byPower[3] = (float) c[6];
      Kernels.best()
          .cubic(
              byPower, columns, MAX_SHIFT, into.data(), into.index(region.x(), y), region.width());
    }
  }
}
