package achromat.deblur.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Blocks;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Ramp;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds step edges and measures their widths. Eq. 5 of Eboli et al. needs an edge of the patch's
 * whole contrast, which small blocks seldom hold. The slope across any blurred step is a Gaussian,
 * though, and the curvature of its logarithm gives the variance whatever the contrast, and wherever
 * between pixels the edge lies. An instance serves one thread.
 */
final class EdgeFinder {
  private static final int CELL = 12;
  private static final int PROFILE = 5;

  /** How far along an axis the tails of a diagonal edge reach. */
  private static final int TAIL_REACH = 17;

  private static final double SMOOTHING = ColourFocus.SMOOTHING;

  /** The variance that smoothing and the central difference add. */
  private static final double BUILT_IN = SMOOTHING * SMOOTHING + 1 / 3.0;

  /** The least slope of the square root of light, for each pixel. */
  private static final double MIN_SLOPE = 0.012;

  /** Wider edges than this variance are out of focus, or shadows. */
  private static final double MAX_VARIANCE = 12;

  /**
   * The light on an edge's bright side. Clipping cuts an edge short and makes it look sharper than
   * the lens, and a camera's tone curve begins to do so well before white.
   */
  private static final Ramp NEAR_WHITE = new Ramp(0.6, 1);

  /**
   * One edge.
   *
   * @param normal the direction across it, in radians
   * @param variance green's blur across it, in square pixels; noise can make it negative
   * @param redRatio with blueRatio, its block's {@link ColourFocus#ratio}
   * @param tails how light spreads further from it
   */
  record Edge(
      int x,
      int y,
      double normal,
      double variance,
      double redRatio,
      double blueRatio,
      Tails tails,
      double weight) {}

  /**
   * What an edge still climbs away from its middle, as shares of its height. A veil or wings make
   * them positive, and a camera's sharpening makes the near ones negative.
   *
   * @param darkNear with brightNear, from 2.5 to 5 px away
   * @param darkFar from 5 to 11 px away
   * @param weight from 0 to 1: the darker the dark side, the less the scene's own shading hides
   */
  record Tails(double darkNear, double darkFar, double brightNear, double weight) {}

  /**
   * A block's edges, and how much fine detail its texture has.
   *
   * @param finest with fine, the logarithm of green's energy in one band over that in the next
   * @param weight from 0 to 1: how far that energy is above noise
   */
  record Patch(Region block, List<Edge> edges, double finest, double fine, double weight) {}

  private final GaussianBlur blur = new GaussianBlur(SMOOTHING);
  private final Rgb smooth = new Rgb(Transfer.LINEAR);
  private final Rgb raw = new Rgb(Transfer.LINEAR);
  private final ColourFocus focus = new ColourFocus();
  private final Plane scratch = new Plane();
  private double redRatio;
  private double blueRatio;

  /** The strongest edge of each cell of a block, where that is a clean step. */
  Patch find(LinearChannels picture, Blocks.Block picked) {
    Region block = picked.region();
    for (int c = 0; c < 3; c++) {
      int reach = c == 1 ? TAIL_REACH + blur.radius() : ColourFocus.REACH;
      picture.read(c, raw.plane(c).cover(block.grow(reach)));
      blur.apply(raw.plane(c), scratch, smooth.plane(c).cover(block.grow(c == 1 ? TAIL_REACH : 0)));
    }
    focus.load(raw, smooth, block);
    redRatio = focus.ratio(0);
    blueRatio = focus.ratio(2);
    List<Edge> edges = new ArrayList<>();
    for (int y = block.y(); y + CELL <= block.bottom(); y += CELL) {
      for (int x = block.x(); x + CELL <= block.right(); x += CELL) {
        measure(steepest(x, y), picked.weight(), edges);
      }
    }
    double[] energies = focus.greenEnergies();
    double level = Math.abs(smooth.green().get(block.x() + CELL, block.y() + CELL)) + 0.02;
    return new Patch(
        block,
        edges,
        Math.log(energies[0] / energies[1]),
        Math.log(energies[1] / energies[2]),
        picked.weight() * energies[1] / (energies[1] + 3e-4 * level));
  }

  private int steepest(int left, int top) {
    Plane green = smooth.green();
    float[] g = green.data();
    int row = green.width();
    int best = green.index(left, top);
    float most = 0;
    for (int y = top; y < top + CELL; y++) {
      for (int i = green.index(left, y), end = i + CELL; i < end; i++) {
        float dx = g[i + 1] - g[i - 1];
        float dy = g[i + row] - g[i - row];
        if (dx * dx + dy * dy > most) {
          most = dx * dx + dy * dy;
          best = i;
        }
      }
    }
    return best;
  }

  private void measure(int at, double share, List<Edge> edges) {
    float[] g = smooth.green().data();
    int row = smooth.green().width();
    double dx = g[at + 1] - g[at - 1];
    double dy = g[at + row] - g[at - row];
    double slope = Math.sqrt(dx * dx + dy * dy) / (4 * Math.sqrt(Math.abs(g[at]) + 0.003));
    if (slope < MIN_SLOPE) {
      return;
    }
    int step = Math.abs(dx) >= Math.abs(dy) ? 1 : row;
    // Along an axis, a slanted edge looks wider than it is.
    double slant = Math.max(dx * dx, dy * dy) / (dx * dx + dy * dy);
    double sign = Math.signum(step == 1 ? dx : dy);
    double green = variance(g, at, step, sign) * slant - BUILT_IN;
    if (!(green < MAX_VARIANCE) || !isStep(g, at, step, sign)) {
      return;
    }
    double clipped = NEAR_WHITE.at(g[at + 4 * (int) sign * step]);
    double weight =
        (1 - 0.8 * clipped) * slope * slope / (slope * slope + 9 * MIN_SLOPE * MIN_SLOPE);
    Region region = smooth.green().region();
    edges.add(
        new Edge(
            region.x() + at % row,
            region.y() + at / row,
            Math.atan2(dy, dx),
            green,
            redRatio,
            blueRatio,
            tails(g, at, ((int) sign) * step, 1 / Math.sqrt(slant)),
            share * Fade.in(slope, MIN_SLOPE, 1.3 * MIN_SLOPE) * weight));
  }

  /** {@code step} leads to the bright side, and {@code stretch} of them make a pixel across. */
  private static Tails tails(float[] values, int at, int step, double stretch) {
    double dark = between(values, at, step, -5 * stretch);
    double bright = between(values, at, step, 5 * stretch);
    double height = bright - dark;
    if (!(height > 1e-6)) {
      return new Tails(Double.NaN, Double.NaN, Double.NaN, 0);
    }
    double contrast = Math.min(1, height / Math.abs(bright));
    return new Tails(
        (between(values, at, step, -2.5 * stretch) - dark) / height,
        (dark - between(values, at, step, -11 * stretch)) / height,
        (bright - between(values, at, step, 2.5 * stretch)) / height,
        contrast * contrast);
  }

  private static double between(float[] values, int at, int step, double steps) {
    int whole = (int) Math.floor(steps);
    double first = values[at + whole * step];
    return first + (steps - whole) * (values[at + (whole + 1) * step] - first);
  }

  /** A line's two slopes pull on each other, and would halve the variance. */
  private static boolean isStep(float[] values, int at, int step, double sign) {
    double peak = sign * slope(values, at, step);
    for (int k = -PROFILE; k <= PROFILE; k++) {
      if (sign * slope(values, at + k * step, step) < -0.35 * peak) {
        return false;
      }
    }
    return true;
  }

  /** The variance of the slope's peak, within a pixel of {@code at}; NaN if there is none. */
  private static double variance(float[] values, int at, int step, double sign) {
    int top = at;
    for (int k = -1; k <= 1; k += 2) {
      if (sign * slope(values, at + k * step, step) > sign * slope(values, top, step)) {
        top = at + k * step;
      }
    }
    double before = sign * slope(values, top - step, step);
    double peak = sign * slope(values, top, step);
    double after = sign * slope(values, top + step, step);
    boolean isPeak = before > 0 && after > 0 && peak >= Math.max(before, after);
    return isPeak ? 1 / Math.log(peak * peak / (before * after) + 1e-6) : Double.NaN;
  }

  private static double slope(float[] values, int at, int step) {
    return values[at + step] - values[at - step];
  }
}
