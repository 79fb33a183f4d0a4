package achromat.align.internal;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.ShiftPlanes.Grid;
import achromat.align.internal.registration.Lattice;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Resampler;
import achromat.core.internal.Tiles;
import java.util.function.Consumer;

/**
 * Moves a mosaic's red and blue onto its green, before demosaicing.
 *
 * <p>Red has only every second pixel, so resampling it alone blurs and aliases. Green has twice the
 * sites: it is put through the same loss, shifted as red is and thinned to red's sites, and what it
 * loses on the way back is what red gets back. An instance serves one thread.
 */
public final class MosaicAligner implements Consumer<Region> {
  private static final int TILE = 320;

  /** Red's finest detail is like green's, but not the same. */
  private static final float DETAIL_SHARE = 0.8f;

  private static final float DARK = 1e-3f;

  private final Mosaic mosaic;
  private final LateralColour lateral;
  private final Pixels target;
  private final ShiftPlanes shifts;
  private final StuckSites stuck = new StuckSites();
  private final Plane sites = new Plane();
  private final Plane green = new Plane();
  private final Plane shiftedGreen = new Plane();
  private final Plane inside = new Plane();
  private final Plane lattice = new Plane();
  private final Plane movedColour = new Plane();
  private final Plane movedGreen = new Plane();

  private MosaicAligner(Mosaic mosaic, LateralColour lateral, Pixels target) {
    this.mosaic = mosaic;
    this.lateral = lateral;
    this.target = target;
    shifts = new ShiftPlanes(target.region());
  }

  /** The shifts in the sensor's own colours, which nothing has softened. */
  public static LateralColour estimate(Mosaic mosaic, Workers workers) {
    LateralColour found = ShiftEstimator.estimate(new MosaicChannels(mosaic), workers);
    return new LateralColour(found.red(), found.blue(), 0);
  }

  /** As {@link ShiftEstimator#wouldHarm}. */
  public static boolean wouldHarm(Mosaic mosaic, LateralColour lateral, Workers workers) {
    return ShiftEstimator.wouldHarm(new MosaicChannels(mosaic), lateral, workers);
  }

  /** The aligned mosaic. Green sites keep their values. */
  public static Mosaic align(Mosaic mosaic, LateralColour lateral, Workers workers) {
    Pixels samples = mosaic.samples();
    if (!lateral.found() || samples.width() < 4 || samples.height() < 4) {
      return mosaic;
    }
    Pixels target = samples.blank(samples.depth());
    workers.forEachWith(
        Tiles.covering(samples.region(), TILE, 2),
        () -> new MosaicAligner(mosaic, lateral, target));
    return new Mosaic(target, mosaic.pattern());
  }

  @Override
  public void accept(Region tile) {
    int halo = Math.max(shifts.halo(lateral.red(), tile), shifts.halo(lateral.blue(), tile));
    int reach = Tiles.roundUp(halo + Resampler.RADIUS + 2, 2);
    fillGreen(tile.grow(reach + halo));
    move(0, lateral.red(), tile, reach);
    move(2, lateral.blue(), tile, reach);
    stuck.restore(sites);
    target.write(new Rgb(sites, sites, sites, Transfer.LINEAR), tile);
  }

  /** Green from green alone: cubic along each axis, weighted by how smooth the axis is. */
  private void fillGreen(Region region) {
    float[] s =
        mosaic
            .samples()
            .read(0, Transfer.LINEAR, sites.cover(region.grow(3 + StuckSites.HALO)))
            .data();
    stuck.remove(sites);
    float[] g = green.cover(region).copyFrom(sites).data();
    int row = sites.width();
    for (int y = region.y(); y < region.bottom(); y++) {
      int x = region.x() + (mosaic.pattern().channel(region.x(), y) == 1 ? 1 : 0);
      fillRow(s, sites.index(x, y), row, g, green.index(x, y), region.right() - x);
    }
  }

  /** Every second one of {@code count} sites. */
  private static void fillRow(float[] s, int from, int row, float[] green, int to, int count) {
    for (int i = from; i < from + count; i += 2) {
      float left = s[i - 1];
      float right = s[i + 1];
      float above = s[i - row];
      float below = s[i + row];
      float roughX =
          Math.abs(left - right)
              + Math.abs(above - s[i - row - 2])
              + Math.abs(below - s[i + row + 2])
              + Math.abs(s[i - 2] - s[i + 2]);
      float roughY =
          Math.abs(above - below)
              + Math.abs(left - s[i + 2 * row - 1])
              + Math.abs(right - s[i - 2 * row + 1])
              + Math.abs(s[i - 2 * row] - s[i + 2 * row]);
      float alongX = 9 * (left + right) - s[i - 3] - s[i + 3];
      float alongY = 9 * (above + below) - s[i - 3 * row] - s[i + 3 * row];
      float share = (roughY * roughY + 1e-10f) / (roughX * roughX + roughY * roughY + 2e-10f);
      green[i + (to - from)] = (alongY + share * (alongX - alongY)) / 16;
    }
  }

  private void move(int channel, ShiftField field, Region tile, int reach) {
    if (field.confidence() == 0) {
      return;
    }
    Lattice own = Lattice.of(mosaic, channel);
    int top = own.row();
    Grid grid = new Grid(2, own.column(), top);
    Region wide = tile.grow(reach);
    shifts.over(wide, Grid.PIXELS, field, -1).move(green, shiftedGreen);
    Region area = halved(tile);
    shifts.over(area, grid, field, 1);
    shifts.move(thin(sites, wide, grid), movedColour);
    shifts.move(thin(shiftedGreen, wide, grid), movedGreen);
    float[] colours = movedColour.data();
    float[] greens = movedGreen.data();
    for (int y = area.y(), i = 0; y < area.bottom(); y++) {
      int from = green.index(tile.x() + grid.left(), 2 * y + top);
      int to = sites.index(tile.x() + grid.left(), 2 * y + top);
      for (int x = 0; x < area.width(); x++, i++) {
        float ratio = Math.min(2, (Math.abs(colours[i]) + DARK) / (Math.abs(greens[i]) + DARK));
        float value = colours[i] + DETAIL_SHARE * ratio * (green.data()[from + 2 * x] - greens[i]);
        sites.data()[to + 2 * x] = Math.min(1, value);
      }
    }
  }

  /**
   * A plane at the grid's sites, mirrored outside the frame so that both planes err alike there.
   */
  private Plane thin(Plane plane, Region wide, Grid grid) {
    Region all =
        Region.of((target.width() + 1 - grid.left()) / 2, (target.height() + 1 - grid.top()) / 2);
    Region area = halved(wide).intersect(all);
    float[] to = inside.cover(area).data();
    for (int y = area.y(), i = 0; y < area.bottom(); y++) {
      int from = plane.index(2 * area.x() + grid.left(), 2 * y + grid.top());
      for (int x = 0; x < area.width(); x++) {
        to[i++] = plane.data()[from + 2 * x];
      }
    }
    return lattice.cover(halved(wide)).copyFrom(inside);
  }

  private static Region halved(Region even) {
    return new Region(even.x() / 2, even.y() / 2, even.width() / 2, even.height() / 2);
  }
}
