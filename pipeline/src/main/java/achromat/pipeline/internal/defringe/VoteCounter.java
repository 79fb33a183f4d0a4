package achromat.pipeline.internal.defringe;

import static achromat.pipeline.internal.defringe.Votes.BESIDE_BRIGHT;
import static achromat.pipeline.internal.defringe.Votes.BESIDE_WHITE;
import static achromat.pipeline.internal.defringe.Votes.DOUBT;
import static achromat.pipeline.internal.defringe.Votes.ELSEWHERE;
import static achromat.pipeline.internal.defringe.Votes.IN_DETAIL;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Counts the {@link Votes} of each window in a tile, from every second pixel of every second row.
 * An instance serves one thread.
 */
final class VoteCounter implements Function<Region, Map<Region, Votes>> {
  /** A window's side, in pixels of the half-size picture. */
  static final int WINDOW = 32;

  private static final GaussianBlur NEAR = new GaussianBlur(2);
  private static final GaussianBlur FAR = new GaussianBlur(5);

  private static final Ramp WHITE = new Ramp(0.88, 0.98);

  /** The encoded green above which a pixel can show no fringe. */
  private static final float BRIGHT = 0.8f;

  /** The encoded colour, and the violet, that give half a vote. */
  private static final float COLOURED = 0.06f;

  private static final float VIOLET = 0.1f;

  private final Pixels half;
  private final Predicate<Region> detailed;
  private final Rgb picture = new Rgb(Transfer.SRGB);

  /** The blurred planes hold the even rows alone. */
  private final Rgb near = new Rgb(Transfer.SRGB);

  private final Rgb far = new Rgb(Transfer.SRGB);
  private final Plane white = new Plane();
  private final Plane nearWhite = new Plane();
  private final Plane scratch = new Plane();

  VoteCounter(Pixels half, Predicate<Region> detailed) {
    this.half = half;
    this.detailed = detailed;
  }

  @Override
  public Map<Region, Votes> apply(Region whole) {
    Region tile = whole.intersect(half.region());
    boolean flat = !detailed.test(tile);
    if (!flat) {
      blur(tile);
    }
    Map<Region, Votes> windows = new LinkedHashMap<>();
    for (int y = tile.y(); y < tile.bottom(); y += WINDOW) {
      for (int x = tile.x(); x < tile.right(); x += WINDOW) {
        Region window = new Region(x, y, WINDOW, WINDOW).intersect(tile);
        Votes votes = new Votes();
        if (flat) {
          countFlat(window, votes.sums);
        } else {
          count(window, votes.sums);
        }
        windows.put(window, votes);
      }
    }
    return windows;
  }

  /** In a flat window one row speaks for all, and nothing lies beside a highlight. */
  private void countFlat(Region window, double[] sums) {
    half.read(
        picture.cover(new Region(window.x(), window.y() + window.height() / 2, window.width(), 1)));
    for (int i = 0; i < window.width(); i += 2) {
      float green = picture.green().data()[i];
      float red = picture.red().data()[i] - green;
      float blue = picture.blue().data()[i] - green;
      float weight = window.height() / 2f * (green < BRIGHT ? BRIGHT - green : 0);
      sums[ELSEWHERE] += weight;
      sums[ELSEWHERE + 1] += weight * soft(red, COLOURED);
      sums[ELSEWHERE + 2] += weight * soft(blue, COLOURED);
      sums[ELSEWHERE + 3] += weight * soft(OwnViolet.of(red, blue), VIOLET);
    }
  }

  private void blur(Region tile) {
    half.read(picture.cover(tile.grow(FAR.radius())));
    // A smooth step, 3t² - 2t³.
    Planes.ramp(white.cover(tile.grow(NEAR.radius())).copyFrom(picture.green()), WHITE);
    Plane squared = Planes.product(white, white, scratch.cover(white.region()));
    Planes.product(white, squared, white).mix(-2, white, 3, squared);
    Region rows = new Region(tile.x(), tile.y() / 2, tile.width(), Tiles.ceilDiv(tile.height(), 2));
    NEAR.applyToEvenRows(white, scratch, nearWhite.cover(rows));
    for (int c = 0; c < 3; c++) {
      NEAR.applyToEvenRows(picture.plane(c), scratch, near.plane(c).cover(rows));
      FAR.applyToEvenRows(picture.plane(c), scratch, far.plane(c).cover(rows));
    }
  }

  private void count(Region window, double[] sums) {
    // Green's energy in a fine band and a coarse one, and red's and blue's products with it.
    float[] bands = new float[6];
    for (int y = window.y(); y < window.bottom(); y += 2) {
      int at = picture.green().index(window.x(), y);
      int from = nearWhite.index(window.x(), y / 2);
      vote(at, from, window.width(), sums);
      for (int c = 0; c < 3; c++) {
        addBands(c, at, from, window.width(), bands);
      }
    }
    // A channel that is more out of focus than green follows it less in the fine band.
    double weight = DOUBT * bands[4] / (bands[4] + 0.1);
    sums[IN_DETAIL] += weight;
    for (int c = 0; c < 3; c += 2) {
      double lag = bands[3 + c] / (bands[4] + 1e-3) - bands[c] / (bands[1] + 1e-3);
      double vote = soft((float) lag, 0.1f);
      sums[IN_DETAIL + 1 + c] += weight * vote;
      sums[IN_DETAIL + 2 + c] += weight * vote * vote;
    }
  }

  /** For a row that starts {@code at} in the picture, and {@code from} in the blurred planes. */
  private void addBands(int channel, int at, int from, int width, float[] bands) {
    float[] green = picture.green().data();
    float[] nearGreen = near.green().data();
    float[] farGreen = far.green().data();
    float[] own = picture.plane(channel).data();
    float[] nearOwn = near.plane(channel).data();
    float[] farOwn = far.plane(channel).data();
    float fine = 0;
    float coarse = 0;
    for (int x = 0, i = from; x < width; x += 2, i += 2) {
      fine += (green[at + x] - nearGreen[i]) * (own[at + x] - nearOwn[i]);
      coarse += (nearGreen[i] - farGreen[i]) * (nearOwn[i] - farOwn[i]);
    }
    bands[channel] += fine;
    bands[3 + channel] += coarse;
  }

  /** For a row as in {@link #addBands}. */
  private void vote(int at, int from, int width, double[] sums) {
    float[] reds = picture.red().data();
    float[] greens = picture.green().data();
    float[] blues = picture.blue().data();
    float[] whites = nearWhite.data();
    float[] nearGreen = near.green().data();
    float[] farGreen = far.green().data();
    for (int x = 0, i = from; x < width; x += 2, i += 2) {
      float green = greens[at + x];
      float red = reds[at + x] - green;
      float blue = blues[at + x] - green;
      float redVote = soft(red, COLOURED);
      float blueVote = soft(blue, COLOURED);
      float dark = positive(BRIGHT - green);
      float besideWhite = 8 * whites[i] * dark;
      if (besideWhite > 0) {
        sums[BESIDE_WHITE] += besideWhite;
        sums[BESIDE_WHITE + 1] += besideWhite * redVote;
        sums[BESIDE_WHITE + 2] += besideWhite * blueVote;
        sums[BESIDE_WHITE + 3] += besideWhite * 0.02f / (0.02f + positive(blue));
        // Where lamps have all colours, a violet one is no surprise.
        sums[BESIDE_WHITE + 4] += besideWhite * soft(positive(positive(red) - blue), 0.15f);
      }
      float besideBright = 8 * positive(nearGreen[i] - green - 0.02f);
      sums[BESIDE_BRIGHT] += besideBright;
      sums[BESIDE_BRIGHT + 1] += besideBright * redVote;
      sums[BESIDE_BRIGHT + 2] += besideBright * blueVote;
      float elsewhere = dark * positive(1 - 20 * Math.abs(farGreen[i] - green));
      sums[ELSEWHERE] += elsewhere;
      sums[ELSEWHERE + 1] += elsewhere * redVote;
      sums[ELSEWHERE + 2] += elsewhere * blueVote;
      sums[ELSEWHERE + 3] += elsewhere * soft(OwnViolet.of(red, blue), VIOLET);
    }
  }

  /** No less than 0, with no branch to guess wrongly. */
  private static float positive(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  /** From -1 to 1, and half way there at {@code half}. */
  private static float soft(float value, float half) {
    return value / (Math.abs(value) + half);
  }
}
