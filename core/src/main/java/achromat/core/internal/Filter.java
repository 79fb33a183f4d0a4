package achromat.core.internal;

import static achromat.core.internal.Kernels.FILTERS;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.Arrays;

/** A linear filter with any support. Taps that are zero cost nothing. */
public final class Filter {
  private final Plane taps;
  private final Stack stack;

  private Filter(Plane taps) {
    this.taps = taps;
    stack = new Stack(taps, 1);
  }

  /** The filter whose tap at (x, y) weighs the pixel that far from the one being computed. */
  public static Filter of(Plane taps) {
    return new Filter(taps.crop(taps.region()));
  }

  /** The same with the taps scaled to sum to 1. */
  public static Filter normalised(Plane taps) {
    double sum = 0;
    for (int i = 0; i < taps.size(); i++) {
      sum += taps.data()[i];
    }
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
    // An area with too few rows has each of them computed by all the kernel's filters.
    int gap = area.height() < FILTERS ? 0 : 1;
    int rows = gap == 0 ? 1 : FILTERS;
    Stack used = gap == 0 ? new Stack(taps, 0) : stack;
    int[] offsets = used.offsets(source.width());
    for (int next = area.y(); next < area.bottom(); next += rows) {
      int y = Math.min(next, area.bottom() - rows);
      KernelProvider.best()
          .correlate(
              source.data(),
              source.index(area.x(), y),
              offsets,
              used.weights,
              target.data(),
              target.index(area.x(), y),
              gap * target.width(),
              area.width());
    }
  }

  /** The taps as {@link Kernels#correlate} takes them: copies, each {@code gap} rows lower. */
  private static final class Stack {
    final int[] columns;
    final int[] rows;
    final float[] weights;

    Stack(Plane taps, int gap) {
      int width = taps.width();
      int places = taps.size() + (FILTERS - 1) * gap * width;
      int[] xs = new int[places];
      int[] ys = new int[places];
      weights = new float[places * FILTERS];
      int count = 0;
      for (int place = 0; place < places; place++) {
        boolean used = false;
        for (int f = 0, i = place; f < FILTERS; f++, i -= gap * width) {
          float weight = i >= 0 && i < taps.size() ? taps.data()[i] : 0;
          weights[count * FILTERS + f] = weight;
          used |= weight != 0;
        }
        xs[count] = taps.region().x() + place % width;
        ys[count] = taps.region().y() + place / width;
        count += used ? 1 : 0;
      }
      columns = Arrays.copyOf(xs, count);
      rows = Arrays.copyOf(ys, count);
    }

    int[] offsets(int rowStep) {
      int[] offsets = new int[columns.length];
      for (int t = 0; t < offsets.length; t++) {
        offsets[t] = rows[t] * rowStep + columns[t];
      }
      return offsets;
    }
  }
}
