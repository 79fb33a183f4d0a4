package achromat.align.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Filter;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import java.util.List;

/**
 * How badly the channels of a picture fit each other around each place. Across an edge between any
 * two colours, one channel's gradient is a multiple of another's, unless they lie apart. The misfit
 * of two channels is the product of their gradients' lengths less how far they coincide, whatever
 * their signs. It is 0 too where either channel is flat, and so has nothing to say.
 *
 * <p>Row y of the planes here stands for {@link #ROWS} of the picture's, from {@code ROWS * y} on.
 * An instance serves one thread.
 */
final class Misfits {
  static final int ROWS = 4;

  /** A gradient spans two pixels, so every second one is enough. */
  private static final Filter ACROSS = Filter.horizontal(0.1, 0, 0.25, 0, 0.3, 0, 0.25, 0, 0.1);

  /** Each of its rows is the sum of two of the picture's. */
  private static final Filter DOWN = Filter.horizontal(0.125, 0.25, 0.125).transposed();

  /** What the misfit of red with blue adds to each one's own. It speaks where green is flat. */
  private static final float EACH_OTHER = 0.3f;

  private final List<Plane> lengths = Planes.empty(3);
  private final Plane red = new Plane();
  private final Plane blue = new Plane();
  private final Plane both = new Plane();
  private final Plane all = new Plane();
  private final Plane sums = new Plane();
  private final Plane scratch = new Plane();

  /** The pixels that {@link #measure} reads. */
  static Region needs(Region rows) {
    Region wide = rows.grow(ACROSS.radius() + 1, DOWN.radius());
    return new Region(wide.x(), ROWS * wide.y(), wide.width(), ROWS * wide.height() + 1);
  }

  /** Measures a picture whose planes share one region. */
  void measure(Rgb picture, Region rows) {
    for (int c = 0; c < 3; c++) {
      Plane length = product(picture, c, c, lengths.get(c).cover(rows));
      KernelProvider.best().squareRoots(length.data(), length.size());
    }
    misfit(picture, 0, 2, both.cover(rows));
    all.cover(rows).mix(1, both, 1, misfit(picture, 0, 1, red.cover(rows)));
    all.mix(1, all, 1, misfit(picture, 2, 1, blue.cover(rows)));
    red.mix(1, red, EACH_OTHER, both);
    blue.mix(1, blue, EACH_OTHER, both);
  }

  /** That of channel 0 or 2 with the others. The caller may change it. */
  Plane of(int channel) {
    return channel == 0 ? red : blue;
  }

  /** The sum over the three pairs of channels. The caller may change it. */
  Plane all() {
    return all;
  }

  private Plane misfit(Rgb picture, int first, int second, Plane target) {
    product(picture, first, second, target);
    Planes.product(lengths.get(first), lengths.get(second), scratch.cover(target.region()));
    return target.mix(-1, target, 1, scratch);
  }

  /** Averages the product of two channels' slopes around each place. */
  private Plane product(Rgb picture, int first, int second, Plane target) {
    Region wide = target.region().grow(ACROSS.radius(), DOWN.radius());
    Plane one = picture.plane(first);
    sums.cover(wide).fill(0);
    for (int y = ROWS * wide.y() + 1; y < ROWS * wide.bottom(); y += 2) {
      KernelProvider.best()
          .shifts()
          .addSlopeProduct(
              one.data(),
              picture.plane(second).data(),
              one.index(wide.x(), y),
              one.width(),
              sums.data(),
              sums.index(wide.x(), Math.floorDiv(y, ROWS)),
              wide.width());
    }
    DOWN.apply(sums, scratch.cover(target.region().grow(ACROSS.radius(), 0)));
    return ACROSS.apply(scratch, target);
  }
}
