package achromat.align.internal;

import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sets a mosaic's hot and dead sites aside while it is resampled, which would smear each over its
 * neighbours. No lens makes a point of light so small that the sites touching it see none, so a
 * site that stands out alone is a fault of the sensor. An instance serves one thread.
 */
public final class StuckSites {
  /** How far past a region the mosaic must reach, in sites. */
  static final int HALO = 3;

  private static final int TILE = 256;

  /** The least that a site must stand out by, where the sensor clips at 1. */
  private static final float LEAST = 0.01f;

  /** How far it stands out, over how much the sites around it vary. */
  private static final Ramp ALONE = new Ramp(0.8, 2);

  private int[] places = new int[64];
  private float[] stuck = new float[64];
  private float[] mended = new float[64];
  private int count;

  StuckSites() {}

  /**
   * A mosaic without its stuck sites, for a picture that is about to be sharpened.
   *
   * @param aligned what became of {@code original}; it is mended in place unless it is that very
   *     one
   */
  public static Mosaic mend(Mosaic aligned, Mosaic original, Workers workers) {
    Pixels samples = aligned.samples();
    List<Repair> repairs = new ArrayList<>();
    workers
        .<Region, List<Repair>>map(
            Tiles.covering(samples.region(), TILE, 2),
            () -> {
              StuckSites found = new StuckSites();
              Plane sites = new Plane();
              return tile ->
                  found.repairs(samples.read(0, Transfer.LINEAR, sites.cover(tile.grow(HALO))));
            })
        .forEach(repairs::addAll);
    Pixels target = samples;
    if (!repairs.isEmpty() && samples.equals(original.samples())) {
      target = samples.blank(samples.depth());
      Tiles.copy(samples, target, samples.region());
    }
    Plane site = new Plane();
    Rgb grey = new Rgb(site, site, site, Transfer.LINEAR);
    for (Repair repair : repairs) {
      site.cover(new Region(repair.x(), repair.y(), 1, 1)).fill(repair.value());
      target.write(grey, site.region());
    }
    return new Mosaic(target, aligned.pattern());
  }

  private record Repair(int x, int y, float value) {}

  private List<Repair> repairs(Plane sites) {
    remove(sites);
    Region region = sites.region();
    List<Repair> repairs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int x = region.x() + places[k] % region.width();
      repairs.add(new Repair(x, region.y() + places[k] / region.width(), mended[k]));
    }
    return repairs;
  }

  /** Puts its like neighbours' mean in the place of each stuck site, but for the plane's rim. */
  void remove(Plane sites) {
    count = 0;
    float[] s = sites.data();
    int row = sites.width();
    for (int y = HALO; y < sites.height() - HALO; y++) {
      for (int i = y * row + HALO, end = (y + 1) * row - HALO; i < end; i++) {
        float across = s[i] - s[i - 2];
        if (Math.abs(across) > LEAST && across * (s[i] - s[i + 2]) > 0) {
          judge(s, i, row);
        }
      }
    }
    for (int k = 0; k < count; k++) {
      s[places[k]] = mended[k];
    }
  }

  private void judge(float[] s, int i, int row) {
    float sign = s[i] > s[i - 2] ? 1 : -1;
    float nearest = -Float.MAX_VALUE;
    float furthest = Float.MAX_VALUE;
    float mean = 0;
    float shared = 0;
    for (int k = 0; k < 4; k++) {
      int step = (k < 2 ? 1 : row) * (k % 2 * 2 - 1);
      float like = sign * s[i + 2 * step];
      nearest = like > nearest ? like : nearest;
      furthest = like < furthest ? like : furthest;
      mean += like / 4;
      shared += sign * (s[i + step] - s[i + 3 * step]) / 4;
    }
    float height = sign * s[i] - nearest - LEAST;
    double variation = 0.5 * (nearest - furthest) + 2 * Math.max(0, shared) + LEAST;
    if (height > ALONE.from() * variation) {
      if (count == places.length) {
        places = Arrays.copyOf(places, 2 * count);
        stuck = Arrays.copyOf(stuck, 2 * count);
        mended = Arrays.copyOf(mended, 2 * count);
      }
      places[count] = i;
      stuck[count] = s[i];
      mended[count++] = s[i] - (float) ALONE.at(height / variation) * (s[i] - sign * mean);
    }
  }

  /** Gives the same plane its stuck sites back, where the sensor has them. */
  void restore(Plane sites) {
    for (int k = 0; k < count; k++) {
      sites.data()[places[k]] = stuck[k] + (sites.data()[places[k]] - mended[k]);
    }
  }
}
