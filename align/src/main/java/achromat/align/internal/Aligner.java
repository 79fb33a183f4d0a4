package achromat.align.internal;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Border;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Light;
import achromat.core.internal.Tiles;
import org.jspecify.annotations.Nullable;

/** Moves red and blue onto green, in linear light, a tile at a time. It serves one thread. */
public final class Aligner {
  /** The least rows to align at once: few enough for the cache, and more than the longest shift. */
  private static final int BAND = 80;

  private final Light source;
  private final LateralColour shifts;
  private final ShiftPlanes planes;
  private final @Nullable GaussianBlur soften;

  private final Plane padded = new Plane();
  private final Plane scratch = new Plane();

  private final Plane channel = new Plane();
  private final Plane moved = new Plane();

  public Aligner(Light source, LateralColour shifts) {
    this.source = source;
    this.shifts = shifts;
    planes = new ShiftPlanes(source.frame());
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
    Region region = target.region();
    Region area = region.intersect(source.frame());
    int bands = Math.max(1, area.height() / BAND);
    for (int i = 1, top = area.y(); i <= bands; i++) {
      int height = area.y() + area.height() * i / bands - top;
      align(c, new Region(area.x(), top, area.width(), height));
      padded.cover(new Region(region.x(), top, region.width(), height)).copyFrom(moved);
      Tiles.paste(padded, target);
      top += height;
    }
    for (int y = region.y(); y < region.bottom(); y++) {
      int inside = area.y() + Border.mirror(y - area.y(), area.height());
      if (inside != y) {
        System.arraycopy(
            target.data(),
            target.index(region.x(), inside),
            target.data(),
            target.index(region.x(), y),
            region.width());
      }
    }
    return target;
  }

  /** Leaves an area of the frame in {@link #moved}. */
  private void align(int c, Region area) {
    move(c, soften == null ? area : area.grow(soften.radius()).intersect(source.frame()));
    if (soften != null) {
      moved.mix(1, moved, -1, channel);
      padded.cover(area.grow(soften.radius())).copyFrom(moved);
      soften.apply(padded, scratch, moved.cover(area)).mix(1, moved, 1, channel);
    }
  }

  private void move(int c, Region area) {
    ShiftField field = field(c);
    int halo = planes.halo(field, area);
    source.read(c, channel.cover(area.grow(halo)));
    planes.over(area, ShiftPlanes.Grid.PIXELS, field, 1).move(channel, moved);
    if (!source.frame().contains(area.grow(halo))) {
      source.read(1, scratch.cover(area));
      mendBorder(area, scratch, halo);
    }
  }

  /**
   * A pixel whose shift points out of the frame was never recorded in this channel. It takes the
   * difference from green of the nearest pixel that was.
   */
  private void mendBorder(Region area, Plane green, int reach) {
    Region frame = source.frame();
    for (int y = area.y(); y < area.bottom(); y++) {
      int left = y < reach || y >= frame.height() - reach ? frame.width() : reach;
      for (int x = area.x(); x < Math.min(left, area.right()); x++) {
        mend(x, y, area, green);
      }
      int right = Math.max(left, frame.width() - reach);
      for (int x = Math.max(right, area.x()); x < area.right(); x++) {
        mend(x, y, area, green);
      }
    }
  }

  private void mend(int x, int y, Region area, Plane green) {
    Region frame = source.frame();
    int nearX = nearest(x, planes.dx.get(x, y), frame.width(), area.x(), area.right());
    int nearY = nearest(y, planes.dy.get(x, y), frame.height(), area.y(), area.bottom());
    if (nearX != x || nearY != y) {
      moved.set(x, y, green.get(x, y) + (moved.get(nearX, nearY) - green.get(nearX, nearY)));
    }
  }

  private static int nearest(int at, float shift, int size, int start, int end) {
    // One pixel more, since the filter reads the mirrored side too.
    int whole = Math.round(shift) + Integer.signum(Math.round(shift));
    int recorded = Math.max(-whole, Math.min(size - 1 - whole, at));
    return Math.max(start, Math.min(end - 1, recorded));
  }
}
