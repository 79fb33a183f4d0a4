package achromat.core.internal;

import achromat.core.Plane;
import achromat.core.Region;

/** A linear filter with any support, as the list of its taps that are not zero. */
public final class Filter {
  private final int[] columns;
  private final int[] rows;
  private final float[] weights;
  private final int radiusX;
  private final int radiusY;

  private Filter(int[] columns, int[] rows, float[] weights) {
    this.columns = columns;
    this.rows = rows;
    this.weights = weights;
    this.radiusX = reach(columns);
    this.radiusY = reach(rows);
  }

  private static int reach(int[] offsets) {
    int reach = 0;
    for (int offset : offsets) {
      reach = Math.max(reach, Math.abs(offset));
    }
    return reach;
  }

  /** The filter whose tap at (x, y) weighs the pixel that far from the one being computed. */
  public static Filter of(Plane taps) {
    int count = 0;
    for (int i = 0; i < taps.size(); i++) {
      count += taps.data()[i] == 0 ? 0 : 1;
    }
    int[] columns = new int[count];
    int[] rows = new int[count];
    float[] weights = new float[count];
    for (int i = 0, t = 0; i < taps.size(); i++) {
      if (taps.data()[i] != 0) {
        columns[t] = taps.region().x() + i % taps.width();
        rows[t] = taps.region().y() + i / taps.width();
        weights[t++] = taps.data()[i];
      }
    }
    return new Filter(columns, rows, weights);
  }

  /** A filter along x, centred on the middle one of an odd number of taps. */
  public static Filter horizontal(double... taps) {
    int radius = taps.length / 2;
    return of(Plane.of(new Region(-radius, 0, taps.length, 1), (x, y) -> taps[x + radius]));
  }

  /** The same filter with x and y swapped. */
  public Filter transposed() {
    return new Filter(rows, columns, weights);
  }

  /** The same filter scaled so that its taps sum to 1. */
  public Filter normalised() {
    double sum = 0;
    for (float weight : weights) {
      sum += weight;
    }
    float[] scaled = new float[weights.length];
    for (int t = 0; t < scaled.length; t++) {
      scaled[t] = (float) (weights[t] / sum);
    }
    return new Filter(columns, rows, scaled);
  }

  /** How far the filter reaches along either axis, in pixels. */
  public int radius() {
    return Math.max(radiusX, radiusY);
  }

  /** A new plane over the source's region, which is mirrored at its borders. */
  public Plane apply(Plane source) {
    return apply(source.crop(source.region().grow(radiusX, radiusY)), new Plane(source.region()));
  }

  /** Fills {@code target} from a source that reaches far enough past it. */
  public Plane apply(Plane source, Plane target) {
    apply(source, target, target.region());
    return target;
  }

  /** Fills {@code area} of {@code target} from a source that reaches far enough past it. */
  public void apply(Plane source, Plane target, Region area) {
    if (!source.region().contains(area.grow(radiusX, radiusY)) || !target.region().contains(area)) {
      throw new IllegalArgumentException(source.region() + " is too small to filter " + area);
    }
    int[] offsets = new int[weights.length];
    for (int t = 0; t < offsets.length; t++) {
      offsets[t] = rows[t] * source.width() + columns[t];
    }
    Kernels kernels = Kernels.best();
    for (int y = area.y(); y < area.bottom(); y++) {
      kernels.correlate(
          source.data(),
          source.index(area.x(), y),
          offsets,
          weights,
          target.data(),
          target.index(area.x(), y),
          area.width());
    }
  }
}
