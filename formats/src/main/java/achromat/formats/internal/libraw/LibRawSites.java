package achromat.formats.internal.libraw;

import achromat.core.Bayer;
import achromat.core.internal.Ramp;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.raw.Sites;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** A sensor's samples as LibRaw has unpacked them, with its black and white levels. */
final class LibRawSites {
  /** A multiple of the period of every colour filter and pattern of black levels. */
  private static final int PERIOD = 48;

  /** So many sites may lie above the level at which the rest clip, being hot. */
  private static final int STRAYS = 8;

  /** A pile of equal values below this share of the stated white is part of the scene. */
  private static final double LEAST_WHITE = 0.75;

  /** White can come down to this share with no visible change of exposure. */
  private static final double NEARLY_WHITE = 0.997;

  /** The share of the sites that are clipped, from a few glints to a blown sky. */
  private static final Ramp WIDESPREAD = new Ramp(0.0005, 0.01);

  /** No site around a pixel this bright is below black for noise, where white is 1. */
  private static final float NOISE_ENDS = 0.1f;

  final int width;
  final int height;

  /** 1 behind a colour filter, and 3 where each site has all colours. */
  final int perSite;

  private final int[] colours = new int[PERIOD * PERIOD];
  private final int[] blacks = new int[PERIOD * PERIOD * 3];
  private final short[] stored;
  private final int stated;

  /** Sites this far above black have clipped. */
  private int clipped;

  private double white;

  LibRawSites(LibRaw raw) {
    width = raw.width();
    height = raw.height();
    Arrays.setAll(colours, i -> raw.integer("COLOR", i / PERIOD, i % PERIOD));
    perSite = colours[0] > 3 ? 3 : 1;
    stored = new short[width * height * perSite];
    Pointer image = raw.image();
    short[] row = new short[4 * width];
    for (int y = 0, i = 0; y < height; y++) {
      image.read(8L * y * width, row, 0, row.length);
      for (int x = 0; x < width; x++) {
        for (int k = 0; k < perSite; k++) {
          stored[i++] = row[4 * x + slot(x, y, k)];
        }
      }
    }
    findBlacks(raw, image);
    stated = raw.integer("get_color_maximum");
    FormatException.require(stated > 0, "white is not above black");
    findWhite();
  }

  /** LibRaw has no function that gives its black levels, but one that subtracts them. */
  private void findBlacks(LibRaw raw, Pointer image) {
    int columns = Math.min(PERIOD, width);
    int rows = Math.min(PERIOD, height);
    for (int y = 0; y < rows; y++) {
      image.setMemory(8L * y * width, 8L * columns, (byte) -1);
    }
    raw.call("subtract_black");
    for (int y = 0; y < rows; y++) {
      short[] row = image.getShortArray(8L * y * width, 4 * columns);
      for (int i = 0; i < columns * perSite; i++) {
        int x = i / perSite;
        blacks[3 * (y * PERIOD + x) + i % perSite] =
            65535 - (row[4 * x + slot(x, y, i % perSite)] & 0xffff);
      }
    }
  }

  /**
   * Many sensors clip below their stated white, which would turn highlights magenta. Their clipped
   * sites pile up at one value. A few of them are simply raised to white, so that a glint does not
   * change the exposure. Where they are many, that would show as a step, and white comes down.
   */
  private void findWhite() {
    int[] above = new int[65537];
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < width * perSite; i++) {
        above[Math.max(0, light(i / perSite, y, i % perSite))]++;
      }
    }
    int top = 65535;
    for (int value = 65535; value >= 0; value--) {
      above[value] += above[value + 1];
      top = above[value] <= STRAYS ? Math.max(0, value - 1) : top;
    }
    int pile = above[(int) (0.99 * top)];
    boolean piledUp = pile > 3L * (above[(int) (0.98 * top)] - pile) + 2 * STRAYS;
    if (top >= NEARLY_WHITE * stated) {
      clipped = Math.min(top, stated);
      white = clipped;
    } else if (piledUp && top > LEAST_WHITE * stated) {
      clipped = (int) (0.99 * top);
      white = stated + WIDESPREAD.at((double) pile / stored.length) * (top - stated);
    } else {
      clipped = stated;
      white = stated;
    }
  }

  /** Which of LibRaw's four channels holds a site's value. */
  private int slot(int x, int y, int k) {
    return perSite == 3 ? k : colours[y % PERIOD * PERIOD + x % PERIOD];
  }

  /** The colour of one of a site's values. LibRaw numbers the second green 3. */
  int colour(int x, int y, int k) {
    int slot = slot(x, y, k);
    return slot == 3 ? 1 : slot;
  }

  /** One of a site's values, less black. */
  int light(int x, int y, int k) {
    return (stored[(y * width + x) * perSite + k] & 0xffff)
        - blacks[3 * (y % PERIOD * PERIOD + x % PERIOD) + k];
  }

  /** How far white is above black. */
  double white() {
    return white;
  }

  /** How many stops brighter the picture is for white having come down. */
  double stopsGained() {
    return Math.log(stated / white) / Math.log(2);
  }

  /** The pattern, if it is Bayer's. */
  Optional<Bayer> pattern() {
    return Arrays.stream(Bayer.values())
        .filter(
            bayer ->
                perSite == 1
                    && IntStream.range(0, PERIOD * PERIOD)
                        .allMatch(
                            i ->
                                colour(i % PERIOD, i / PERIOD, 0)
                                    == bayer.channel(i % PERIOD, i / PERIOD)))
        .findFirst();
  }

  /**
   * A Bayer sensor's sites.
   *
   * @param deadValues the stored values with which the camera marks its dead sites
   */
  Sites mosaic(int[] deadValues) {
    BitSet marks = new BitSet();
    Arrays.stream(deadValues).filter(value -> value >= 0 && value <= 65535).forEach(marks::set);
    Sites sites = new Sites(width, height);
    BitSet dead = new BitSet();
    float scale = (float) (65535 / white);
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        int light = light(x, y, 0);
        if (marks.get(stored[i] & 0xffff)) {
          dead.set(i);
        } else {
          sites.put(i, light >= clipped ? 65535 : light * scale);
        }
      }
    }
    sites.mend(dead);
    return sites;
  }

  /** How far the darkest value is below black, where white is 1. */
  float noiseBelowBlack() {
    int least = 0;
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < width * perSite; i++) {
        least = Math.min(least, light(i / perSite, y, i % perSite));
      }
    }
    return (float) Math.min(0.25, -least / white);
  }

  /** Adds to each colour what the sites at a pixel, or else around it, have below black. */
  void addBelowBlack(int x, int y, float[] colour) {
    int reach = perSite == 1 ? 1 : 0;
    for (int c = 0; c < 3; c++) {
      if (colour[c] > NOISE_ENDS) {
        continue;
      }
      int sum = 0;
      int count = 0;
      for (int row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
        for (int column = Math.max(0, x - reach);
            column <= Math.min(width - 1, x + reach);
            column++) {
          if (colour(column, row, c) == c) {
            sum += Math.min(0, light(column, row, c % perSite));
            count++;
          }
        }
      }
      colour[c] += count == 0 ? 0 : (float) (sum / (count * white));
    }
  }
}
