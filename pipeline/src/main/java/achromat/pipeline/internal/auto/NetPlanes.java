package achromat.pipeline.internal.auto;

import achromat.align.ShiftField;
import achromat.align.internal.FramePosition;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Kernels;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.Covariance;
import achromat.deblur.internal.FieldBlur;
import achromat.deblur.internal.Polyblur;
import achromat.deblur.internal.Polyblur.Polynomial;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.pipeline.LensEstimate;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the {@code auto} network sees and says, in training and in use alike. Stored models depend
 * on every number here: a change needs a new recipe name. An instance serves one thread.
 *
 * <p>In: the aligned picture as green, red less green and blue less green; what Polyblur would add
 * to green; and the lens estimate. Out: the changes to the first three. All are encoded values,
 * scaled to be of the order of 1.
 */
public final class NetPlanes {
  /** What the network's output is, for a change of 1. */
  public static final float CHANGE_SCALE = 8;

  private static final float COLOUR_SCALE = 4;
  private static final float GREEN_SCALE = 2;

  /** The lens planes are interpolated between points this many of their pixels apart. */
  private static final int KNOT = 16;

  private final LensEstimate lens;
  private final double glow;
  private final boolean deblurs;
  private final AlignedTiles tiles;
  private final FieldBlur blur;
  private final Polyblur polyblur = new Polyblur(Polynomial.PAPER);
  private final List<Plane> picture = planes(AutoNet.PICTURE_PLANES);
  private final List<Plane> described = planes(AutoNet.LENS_PLANES);

  /** For a picture with this estimate and this {@link Glow}. */
  public NetPlanes(Pixels source, LensEstimate lens, double glow) {
    this(source, lens, glow, true);
  }

  /** Without {@code deblurs}, Polyblur's plane is zero. */
  NetPlanes(Pixels source, LensEstimate lens, double glow, boolean deblurs) {
    this.deblurs = deblurs;
    this.glow = glow;
    this.lens = lens;
    tiles = new AlignedTiles(source, lens);
    blur = new FieldBlur(lens.blur(), 1, source.region());
  }

  static List<Plane> planes(int count) {
    return Stream.generate(Plane::new).limit(count).toList();
  }

  /** The aligned picture, and the network's inputs. Both are good until the next call. */
  public record Prepared(Rgb aligned, List<List<Plane>> inputs) {}

  /** Runs the earlier stages over {@code region}, whose corner and sides are multiples of 4. */
  public Prepared prepare(Region region) {
    Rgb aligned = tiles.read(region, polyblur.halo(blur.radius()));
    Plane green = picture.get(0).cover(region).fill(1);
    green.mix(GREEN_SCALE, aligned.green(), -GREEN_SCALE / 2, green);
    picture.get(1).cover(region).mix(COLOUR_SCALE, aligned.red(), -COLOUR_SCALE, aligned.green());
    picture.get(2).cover(region).mix(COLOUR_SCALE, aligned.blue(), -COLOUR_SCALE, aligned.green());
    Plane sharp = picture.get(3).cover(region);
    if (deblurs) {
      float scale = CHANGE_SCALE * (float) lens.blur().confidence();
      polyblur
          .apply(aligned.green(), blur, blur.radius(), sharp)
          .mix(scale, sharp, -scale, aligned.green());
    } else {
      sharp.fill(0);
    }
    describe(Graph.coarser(region, AutoNet.LENS_SCALE));
    return new Prepared(aligned, List.of(picture, described));
  }

  /** The output that would turn {@code aligned} into encoded {@code truth}, over its region. */
  public static List<Plane> change(Rgb aligned, Rgb truth) {
    List<Plane> change = planes(AutoNet.CHANGE_PLANES);
    Plane green =
        change
            .get(0)
            .cover(truth.region())
            .mix(CHANGE_SCALE, truth.green(), -CHANGE_SCALE, aligned.green());
    for (int k = 1; k < 3; k++) {
      Plane colour = change.get(k).cover(truth.region());
      colour
          .mix(CHANGE_SCALE, truth.plane(2 * k - 2), -CHANGE_SCALE, aligned.plane(2 * k - 2))
          .mix(1, colour, -1, green);
    }
    return change;
  }

  private void describe(Region region) {
    described.forEach(plane -> plane.cover(region));
    int left = Math.floorDiv(region.x(), KNOT);
    int knots = Math.floorDiv(region.right() - 1, KNOT) + 2 - left;
    int top = Math.floorDiv(region.y(), KNOT);
    float[][] above = row(left, knots, top);
    for (int knot = top; knot * KNOT < region.bottom(); knot++) {
      float[][] below = row(left, knots, knot + 1);
      int skipped = region.x() - left * KNOT;
      for (int y = Math.max(region.y(), knot * KNOT);
          y < Math.min(region.bottom(), (knot + 1) * KNOT);
          y++) {
        float t = (float) (y - knot * KNOT) / KNOT;
        for (int p = 0; p < described.size(); p++) {
          Plane plane = described.get(p);
          Kernels.best()
              .mix(
                  1 - t,
                  above[p],
                  skipped,
                  t,
                  below[p],
                  skipped,
                  plane.data(),
                  plane.index(region.x(), y),
                  region.width());
        }
      }
      above = below;
    }
  }

  /** Each lens plane along one row of knots. */
  private float[][] row(int left, int knots, int y) {
    float[][] row = new float[AutoNet.LENS_PLANES][(knots - 1) * KNOT];
    int step = KNOT * AutoNet.LENS_SCALE;
    double[] before = facts(left * step, y * step);
    for (int k = 1; k < knots; k++) {
      double[] after = facts((left + k) * step, y * step);
      for (int p = 0; p < row.length; p++) {
        for (int i = 0; i < KNOT; i++) {
          row[p][(k - 1) * KNOT + i] = (float) (before[p] + (after[p] - before[p]) * i / KNOT);
        }
      }
      before = after;
    }
    return row;
  }

  private double[] facts(int x, int y) {
    GaussianPsf psf = lens.psf(x, y);
    Covariance green = Covariance.of(psf, 1);
    double radius = psf.green().radius();
    return new double[] {
      2 * (radius - 0.8),
      2 * (lens.blur().sharpest() - 0.7),
      green.cos() / (radius + 0.5),
      green.sin() / (radius + 0.5),
      3 * Math.tanh(psf.red().radius() - radius),
      3 * Math.tanh(psf.blue().radius() - radius),
      1 - lens.blur().confidence(),
      lens.lateral().softness(),
      4 * glow,
      shift(lens.lateral().red(), x, y),
      shift(lens.lateral().blue(), x, y)
    };
  }

  private double shift(ShiftField field, int x, int y) {
    FramePosition position = new FramePosition(lens.width(), lens.height());
    return Math.sqrt(Math.min(9, field.confidence() * field.length(position.u(x), position.v(y))));
  }
}
