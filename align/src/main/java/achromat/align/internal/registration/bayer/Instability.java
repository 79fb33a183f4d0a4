package achromat.align.internal.registration.bayer;

import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import java.util.stream.Stream;

/**
 * Structural instability (Eq. 1 of Petersson et al.): at every site, the range of the nearest
 * samples of one colour. It is an edge map of that colour that needs no demosaicing.
 */
final class Instability {
  private static final int[][] SIDES = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
  private static final int[][] CORNERS = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
  private static final int[][] TWO_AWAY = {{-2, 0}, {2, 0}, {0, -2}, {0, 2}};

  private Instability() {}

  /** The map of one channel over any region. */
  static Plane of(Mosaic mosaic, int channel, Region region) {
    Plane sites = mosaic.samples().read(0, Transfer.LINEAR, new Plane(region.grow(2)));
    int[][] patterns = new int[4][];
    for (int site = 0; site < 4; site++) {
      patterns[site] = pattern(mosaic.pattern(), channel, site % 2, site / 2, sites.width());
    }
    float[] data = sites.data();
    return Plane.of(
        region,
        (x, y) -> {
          int centre = sites.index(x, y);
          float max = Float.NEGATIVE_INFINITY;
          float min = Float.POSITIVE_INFINITY;
          for (int offset : patterns[(x & 1) + 2 * (y & 1)]) {
            max = Math.max(max, data[centre + offset]);
            min = Math.min(min, data[centre + offset]);
          }
          return max - min;
        });
  }

  /** The index offsets of the site and its nearest neighbours, as far as they have the colour. */
  private static int[] pattern(Bayer bayer, int channel, int x, int y, int width) {
    int[][] nearest =
        Stream.of(SIDES, CORNERS, TWO_AWAY)
            .filter(
                ring -> Stream.of(ring).anyMatch(o -> bayer.channel(x + o[0], y + o[1]) == channel))
            .findFirst()
            .orElseThrow();
    return Stream.concat(Stream.of(new int[][] {{0, 0}}), Stream.of(nearest))
        .filter(o -> bayer.channel(x + o[0], y + o[1]) == channel)
        .mapToInt(o -> o[1] * width + o[0])
        .toArray();
  }
}
