package achromat.align.internal;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Border;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Samples;
import achromat.core.internal.Tiles;
import org.jspecify.annotations.Nullable;

/**
 * Moves red and blue onto green, a tile at a time. It works on encoded values, in which a bright
 * edge disturbs its dark side far less than in linear light. It serves one thread.
 */
public final class Aligner {
  /** The most rows to align at once: few enough for the cache, and over twice the longest shift. */
  private static final int BAND = 176;

  private final Pixels source;
  private final LateralColour shifts;
  private final ShiftPlanes planes;
  private final @Nullable GaussianBlur soften;
  private final ShiftGuard guard = new ShiftGuard();

  private final Rgb before = new Rgb(Transfer.SRGB);
  private final Rgb after = new Rgb(new Plane(), before.green(), new Plane(), Transfer.SRGB);
  private final Plane padded = new Plane();
  private final Plane scratch = new Plane();
  private final Plane moved = new Plane();
  private final Plane softened = new Plane();

  public Aligner(Pixels source, LateralColour shifts) {
    this.source = source;
    this.shifts = source.channels() == 3 ? shifts : LateralColour.NONE;
    planes = new ShiftPlanes(source.region());
    soften = softening(shifts);
  }

  /** What leaves the finest detail out of a move, where a camera has smoothed colour; or null. */
  static @Nullable GaussianBlur softening(LateralColour shifts) {
    return shifts.softness() < 0.3 ? null : new GaussianBlur(shifts.softness());
  }

  /** Fills {@code target}. Outside the frame it mirrors the aligned picture. */
  public Rgb read(Rgb target) {
    if (!shifts.found()) {
      return source.read(target);
    }
    Region region = target.region();
    Region area = region.intersect(source.region());
    guard.start(area);
    int bands = Math.max(1, Tiles.ceilDiv(area.height(), BAND));
    for (int i = 1, top = area.y(); i <= bands; i++) {
      int height = area.y() + area.height() * i / bands - top;
      Region band = new Region(area.x(), top, area.width(), height);
      align(band);
      for (int c = 0; c < 3; c++) {
        store(after.plane(c), band, target.transfer(), target.plane(c));
      }
      top += height;
    }
    target.planes().forEach(plane -> mirrorRows(area, plane));
    return target;
  }

  /**
   * Takes a later stage's changes back at the edges that no lens made, which have no blur to undo.
   * {@code part} lies in what was last read.
   */
  public Rgb keepDrawnEdges(Rgb before, Rgb after, Region part) {
    if (shifts.found()) {
      guard.keepDrawn(before, after, part.intersect(source.region()));
    }
    return after;
  }

  /** Copies a band's rows, and mirrors them where the target is wider than the frame. */
  private void store(Plane aligned, Region band, Transfer transfer, Plane target) {
    Region rows = new Region(target.region().x(), band.y(), target.width(), band.height());
    Plane whole =
        rows.width() == band.width()
            ? aligned
            : padded.cover(rows).copyFrom(scratch.cover(band).copyFrom(aligned));
    for (int y = rows.y(); y < rows.bottom(); y++) {
      int to = target.index(rows.x(), y);
      System.arraycopy(whole.data(), whole.index(rows.x(), y), target.data(), to, rows.width());
      Samples.convert(target.data(), to, rows.width(), Transfer.SRGB, transfer);
    }
  }

  private static void mirrorRows(Region area, Plane plane) {
    Region region = plane.region();
    for (int y = region.y(); y < region.bottom(); y++) {
      int inside = area.y() + Border.mirror(y - area.y(), area.height());
      if (inside != y) {
        System.arraycopy(
            plane.data(),
            plane.index(region.x(), inside),
            plane.data(),
            plane.index(region.x(), y),
            region.width());
      }
    }
  }

  /** Leaves a band of the frame in {@link #after}. */
  private void align(Region band) {
    Region area = ShiftGuard.needs(band).intersect(source.region());
    Region wide = soften == null ? area : area.grow(soften.radius()).intersect(source.region());
    int halo = Math.max(planes.halo(shifts.red(), wide), planes.halo(shifts.blue(), wide));
    source.read(before.cover(around(wide.grow(halo), ShiftGuard.needs(band))));
    for (int c = 0; c < 3; c += 2) {
      ShiftField field = c == 0 ? shifts.red() : shifts.blue();
      Plane channel = before.plane(c);
      Plane result = after.plane(c).cover(channel.region());
      if (field.confidence() == 0) {
        result.copyFrom(channel);
        continue;
      }
      planes.over(wide, ShiftPlanes.Grid.PIXELS, field, 1).move(channel, moved);
      if (!source.region().contains(channel.region())) {
        mendBorder(wide, halo);
      }
      if (soften != null) {
        moved.mix(1, moved, -1, channel);
        Region needed = area.grow(soften.radius());
        Plane change = wide.contains(needed) ? moved : padded.cover(needed).copyFrom(moved);
        soften.apply(change, scratch, softened.cover(area)).mix(1, softened, 1, channel);
      }
      Plane done = soften == null ? moved : softened;
      if (source.region().contains(channel.region())) {
        Tiles.paste(done, result);
      } else {
        result.copyFrom(done);
      }
    }
    guard.undoHarm(before, after, band);
  }

  /** The smallest region that holds both. */
  private static Region around(Region one, Region other) {
    int left = Math.min(one.x(), other.x());
    int top = Math.min(one.y(), other.y());
    return new Region(
        left,
        top,
        Math.max(one.right(), other.right()) - left,
        Math.max(one.bottom(), other.bottom()) - top);
  }

  /**
   * A pixel whose shift points out of the frame was never recorded in this channel. It takes the
   * difference from green of the nearest pixel that was.
   */
  private void mendBorder(Region area, int reach) {
    Region frame = source.region();
    for (int y = area.y(); y < area.bottom(); y++) {
      int left = y < reach || y >= frame.height() - reach ? frame.width() : reach;
      for (int x = area.x(); x < Math.min(left, area.right()); x++) {
        mend(x, y, area);
      }
      int right = Math.max(left, frame.width() - reach);
      for (int x = Math.max(right, area.x()); x < area.right(); x++) {
        mend(x, y, area);
      }
    }
  }

  private void mend(int x, int y, Region area) {
    Plane green = before.green();
    int nearX = nearest(x, planes.dx(x, y), source.width(), area.x(), area.right());
    int nearY = nearest(y, planes.dy(x, y), source.height(), area.y(), area.bottom());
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
