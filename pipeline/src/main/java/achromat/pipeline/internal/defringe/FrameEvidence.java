package achromat.pipeline.internal.defringe;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Tiles;
import java.util.Arrays;
import java.util.function.Function;

/**
 * What the whole frame says about fringes. A lens that glows does so at every white highlight,
 * whereas a pink bead or a blue lamp is alone in its colour, and a violet scene is violet far from
 * highlights too. Each figure is a weighted mean of smooth votes, so none can jump. They are inputs
 * of the network, and stored models depend on every number here.
 */
public final class FrameEvidence {
  private static final int TILE = 128;
  private static final int WINDOW = 32;

  /** A mean of fewer sampled pixels than this is drawn towards 0. */
  private static final double DOUBT = 12;

  /** Where each weight stands among the sums. Its votes follow it. */
  private static final int BESIDE_WHITE = 0;

  private static final int BESIDE_BRIGHT = 4;
  private static final int ELSEWHERE = 7;
  private static final int IN_DETAIL = 10;
  private static final int SUMS = 15;

  private final double[] sums;

  private FrameEvidence(double[] sums) {
    this.sums = sums;
  }

  /** The evidence in an aligned picture at half size. */
  public static FrameEvidence of(Pixels half, Workers workers) {
    double[] sums = new double[SUMS];
    for (double[] part :
        workers.map(Tiles.covering(half.region(), TILE, WINDOW), () -> new Counter(half))) {
      Arrays.setAll(sums, i -> sums[i] + part[i]);
    }
    return new FrameEvidence(sums);
  }

  /** The figures, each of the order of 1. */
  float[] values() {
    return new float[] {
      amount(BESIDE_WHITE),
      mean(BESIDE_WHITE, 1),
      mean(BESIDE_WHITE, 2),
      mean(BESIDE_WHITE, 3),
      amount(BESIDE_BRIGHT),
      mean(BESIDE_BRIGHT, 1),
      mean(BESIDE_BRIGHT, 2),
      mean(ELSEWHERE, 1),
      mean(ELSEWHERE, 2),
      amount(IN_DETAIL),
      mean(IN_DETAIL, 1),
      mean(IN_DETAIL, 2),
      mean(IN_DETAIL, 3),
      mean(IN_DETAIL, 4)
    };
  }

  private float amount(int weight) {
    return (float) (sums[weight] / (sums[weight] + 3 * DOUBT));
  }

  private float mean(int weight, int vote) {
    return (float) (3 * sums[weight + vote] / (sums[weight] + DOUBT));
  }

  /** Sums the votes of a tile. It serves one thread. */
  private static final class Counter implements Function<Region, double[]> {
    private static final GaussianBlur NEAR = new GaussianBlur(2);
    private static final GaussianBlur FAR = new GaussianBlur(5);

    private final Pixels half;
    private final Rgb picture = new Rgb(Transfer.SRGB);
    private final Rgb near = new Rgb(Transfer.SRGB);
    private final Rgb far = new Rgb(Transfer.SRGB);
    private final Plane white = new Plane();
    private final Plane nearWhite = new Plane();
    private final Plane scratch = new Plane();

    Counter(Pixels half) {
      this.half = half;
    }

    @Override
    public double[] apply(Region whole) {
      Region tile = whole.intersect(half.region());
      half.read(picture.cover(tile.grow(FAR.radius())));
      float[] whites = white.cover(tile.grow(NEAR.radius())).copyFrom(picture.green()).data();
      for (int i = 0; i < white.size(); i++) {
        whites[i] = whites[i] < 0.88f ? 0 : (float) Fade.in(whites[i], 0.88, 0.98);
      }
      NEAR.apply(white, scratch, nearWhite.cover(tile));
      for (int c = 0; c < 3; c++) {
        NEAR.apply(picture.plane(c), scratch, near.plane(c).cover(tile));
        FAR.apply(picture.plane(c), scratch, far.plane(c).cover(tile));
      }
      double[] sums = new double[SUMS];
      for (int y = tile.y(); y < tile.bottom(); y += WINDOW) {
        for (int x = tile.x(); x < tile.right(); x += WINDOW) {
          count(new Region(x, y, WINDOW, WINDOW).intersect(tile), sums);
        }
      }
      return sums;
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
      }
      sums[BESIDE_BRIGHT] += besideBright;
      sums[BESIDE_BRIGHT + 1] += besideBright * redVote;
      sums[BESIDE_BRIGHT + 2] += besideBright * blueVote;
      float away = 1 - 20 * Math.abs(far.green().data()[i] - green);
      float elsewhere = away > 0 && green < 0.8f ? away * (0.8f - green) : 0;
      sums[ELSEWHERE] += elsewhere;
      sums[ELSEWHERE + 1] += elsewhere * redVote;
      sums[ELSEWHERE + 2] += elsewhere * blueVote;
    }

    /** From -1 to 1, and half way there at {@code half}. */
    private static float soft(float value, float half) {
      return value / (Math.abs(value) + half);
    }
  }
}
