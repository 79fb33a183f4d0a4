package achromat.core.internal;

import static achromat.core.internal.Kernels.ROWS;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.Arrays;

/** A linear filter with any support. Taps that are zero cost nothing. */
public final class Filter {
  private final Plane taps;

  /** The taps that are not zero: where they are, and their weights. */
  private final int[] columns;

  private final int[] rows;
  private final float[] weights;

  private Filter(Plane taps) {
    this.taps = taps;
    Region r = taps.region();
    int[] ys = new int[taps.size()];
    columns = new int[ys.length];
    weights = new float[ys.length];
    int count = 0;
    for (int y = r.y(), i = 0; y < r.bottom(); y++) {
      for (int x = r.x(); x < r.right(); x++, i++) {
        columns[count] = x;
        ys[count] = y;
        weights[count] = taps.data()[i];
        count += weights[count] != 0 ? 1 : 0;
      }
    }
    rows = Arrays.copyOf(ys, count);
  }

  /** The filter whose tap at (x, y) weighs the pixel that far from the one being computed. */
  public static Filter of(Plane taps) {
    return new Filter(taps.crop(taps.region()));
  }

  /** The same with the taps scaled to sum to 1. */
  public static Filter normalised(Plane taps) {
    double sum = Planes.sum(taps);
    Plane scaled = new Plane(taps.region());
    for (int i = 0; i < taps.size(); i++) {
      scaled.data()[i] = (float) (taps.data()[i] / sum);
    }
    return new Filter(scaled);
  }

  /** A filter along x, centred on the middle one of an odd number of taps. */
  public static Filter horizontal(double... taps) {
    int radius = taps.length / 2;
    return of(Plane.of(new Region(-radius, 0, taps.length, 1), (x, y) -> taps[x + radius]));
  }

  /** The same filter with x and y swapped. */
  public Filter transposed() {
    Region r = taps.region();
    return new Filter(
        Plane.of(new Region(r.y(), r.x(), r.height(), r.width()), (x, y) -> taps.get(y, x)));
  }

  /** How far the taps' plane reaches along either axis, in pixels. */
  public int radius() {
    Region r = taps.region();
    return Math.max(Math.max(-r.x(), r.right() - 1), Math.max(-r.y(), r.bottom() - 1));
  }

  private Region needs(Region area) {
    Region r = taps.region();
    return new Region(
        area.x() + r.x(),
        area.y() + r.y(),
        area.width() + r.width() - 1,
        area.height() + r.height() - 1);
  }

  /** A new plane over the source's region, which is mirrored at its borders. */
  public Plane apply(Plane source) {
    return apply(source.crop(needs(source.region())), new Plane(source.region()));
  }

  /** Fills {@code target} from a source that reaches far enough past it. */
  public Plane apply(Plane source, Plane target) {
    apply(source, target, target.region());
    return target;
  }

  /** Fills {@code area} of {@code target} from a source that reaches far enough past it. */
  public void apply(Plane source, Plane target, Region area) {
    if (!source.region().contains(needs(area)) || !target.region().contains(area)) {
      throw new IllegalArgumentException(source.region() + " is too small to filter " + area);
    }
    correlate(source, 1, target, area);
  }

  /** Fills row y of {@code target} with the result for the source's row 2y. */
  Plane applyToEvenRows(Plane source, Plane target) {
    Region area = target.region();
    if (!source
        .region()
        .contains(needs(new Region(area.x(), 2 * area.y(), area.width(), 2 * area.height() - 1)))) {
      throw new IllegalArgumentException(source.region() + " is too small to filter " + area);
    }
    correlate(source, 2, target, area);
    return target;
  }

  private void correlate(Plane source, int stride, Plane target, Region area) {
    // An area with too few rows has each of them computed in all of the kernel's rows.
    int gap = area.height() < ROWS ? 0 : 1;
    int atOnce = gap == 0 ? 1 : ROWS;
    int[] offsets = offsets(source.width());
    for (int next = area.y(); next < area.bottom(); next += atOnce) {
      int y = Math.min(next, area.bottom() - atOnce);
      KernelProvider.best()
          .correlate(
              source.data(),
              source.index(area.x(), stride * y),
              gap * stride * source.width(),
              offsets,
              weights,
              target.data(),
              target.index(area.x(), y),
              gap * target.width(),
              area.width());
    }
  }

  private int[] offsets(int rowStep) {
    int[] offsets = new int[rows.length];
    for (int t = 0; t < offsets.length; t++) {
      offsets[t] = rows[t] * rowStep + columns[t];
    }
    return offsets;
  }
}
