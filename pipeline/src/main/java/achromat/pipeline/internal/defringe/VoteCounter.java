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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Counts the {@link Votes} of each window in a tile. An instance serves one thread. */
final class VoteCounter implements Function<Region, Map<Region, Votes>> {
  /** A window's side, in pixels of the half-size picture. */
  static final int WINDOW = 32;

  private static final GaussianBlur NEAR = new GaussianBlur(2);
  private static final GaussianBlur FAR = new GaussianBlur(5);

  private static final Ramp WHITE = new Ramp(0.88, 0.98);

  private final Pixels half;
  private final Predicate<Region> detailed;
  private final Rgb picture = new Rgb(Transfer.SRGB);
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
      voteElsewhere(
          window.height() / 2f,
          green,
          picture.red().data()[i] - green,
          picture.blue().data()[i] - green,
          sums);
    }
  }

  private void blur(Region tile) {
    half.read(picture.cover(tile.grow(FAR.radius())));
    // A smooth step, 3t² - 2t³.
    Planes.ramp(white.cover(tile.grow(NEAR.radius())).copyFrom(picture.green()), WHITE);
    Plane squared = Planes.product(white, white, scratch.cover(white.region()));
    Planes.product(white, squared, white).mix(-2, white, 3, squared);
    NEAR.apply(white, scratch, nearWhite.cover(tile));
    for (int c = 0; c < 3; c++) {
      NEAR.apply(picture.plane(c), scratch, near.plane(c).cover(tile));
      FAR.apply(picture.plane(c), scratch, far.plane(c).cover(tile));
    }
  }

  private void count(Region window, double[] sums) {
    // Green's energy in a fine band and a coarse one, and red's and blue's products with it.
    float[] bands = new float[6];
    for (int y = window.y(); y < window.bottom(); y += 2) {
      int at = picture.green().index(window.x(), y);
      for (int i = nearWhite.index(window.x(), y), end = i + window.width();
          i < end;
          i += 2, at += 2) {
        vote(at, i, sums);
        float fine = picture.green().data()[at] - near.green().data()[i];
        float coarse = near.green().data()[i] - far.green().data()[i];
        for (int c = 0; c < 3; c++) {
          float middle = near.plane(c).data()[i];
          bands[c] += fine * (picture.plane(c).data()[at] - middle);
          bands[3 + c] += coarse * (middle - far.plane(c).data()[i]);
        }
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

  private void vote(int at, int i, double[] sums) {
    float green = picture.green().data()[at];
    float red = picture.red().data()[at] - green;
    float blue = picture.blue().data()[at] - green;
    float redVote = soft(red, 0.06f);
    float blueVote = soft(blue, 0.06f);
    float besideWhite = green < 0.8f ? nearWhite.data()[i] * (0.8f - green) * 8 : 0;
    float darker = near.green().data()[i] - green - 0.02f;
    float besideBright = darker > 0 ? 8 * darker : 0;
    if (besideWhite > 0) {
      sums[BESIDE_WHITE] += besideWhite;
      sums[BESIDE_WHITE + 1] += besideWhite * redVote;
      sums[BESIDE_WHITE + 2] += besideWhite * blueVote;
      sums[BESIDE_WHITE + 3] += besideWhite * 0.02f / (0.02f + (blue > 0 ? blue : 0));
      // Where lamps have all colours, a violet one is no surprise.
      sums[BESIDE_WHITE + 4] += besideWhite * soft(Math.max(0, Math.max(red, 0) - blue), 0.15f);
    }
    sums[BESIDE_BRIGHT] += besideBright;
    sums[BESIDE_BRIGHT + 1] += besideBright * redVote;
    sums[BESIDE_BRIGHT + 2] += besideBright * blueVote;
    float away = 1 - 20 * Math.abs(far.green().data()[i] - green);
    if (away > 0) {
      voteElsewhere(away, green, red, blue, sums);
    }
  }

  private static void voteElsewhere(
      float times, float green, float red, float blue, double[] sums) {
    float weight = green < 0.8f ? times * (0.8f - green) : 0;
    sums[ELSEWHERE] += weight;
    sums[ELSEWHERE + 1] += weight * soft(red, 0.06f);
    sums[ELSEWHERE + 2] += weight * soft(blue, 0.06f);
    sums[ELSEWHERE + 3] += weight * soft(OwnViolet.of(red, blue), 0.1f);
  }

  /** From -1 to 1, and half way there at {@code half}. */
  private static float soft(float value, float half) {
    return value / (Math.abs(value) + half);
  }
}
