package achromat.formats.internal.colour;

import java.util.Arrays;
import java.util.List;

/** The chromaticities of an RGB space's white, red, green and blue, as CIE x and y of each. */
public record Primaries(List<Double> xy) {
  public static final Primaries SRGB = of(0.3127, 0.329, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06);
  static final Primaries DISPLAY_P3 = of(0.3127, 0.329, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
  static final Primaries REC_2020 = of(0.3127, 0.329, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046);
  public static final Primaries PROPHOTO =
      of(0.3457, 0.3585, 0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001);

  private static final ColourMatrix BRADFORD =
      ColourMatrix.of(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

  public static Primaries of(double... xy) {
    return new Primaries(Arrays.stream(xy).boxed().toList());
  }

  /** The white of every ICC profile, in CIE XYZ. */
  static double[] d50() {
    return new double[] {0.9642, 1, 0.8249};
  }

  /** CIE XYZ of a chromaticity at a luminance of 1. */
  public static double[] xyz(double x, double y) {
    return new double[] {x / y, 1, (1 - x - y) / y};
  }

  /** Bradford's adaptation of CIE XYZ, from this white to D50. */
  ColourMatrix adaptation() {
    return ColourMatrix.diagonal(BRADFORD.apply(white()))
        .times(BRADFORD)
        .inverse()
        .times(ColourMatrix.diagonal(BRADFORD.apply(d50())))
        .times(BRADFORD);
  }

  /** From linear RGB to CIE XYZ under D50. */
  public ColourMatrix toXyz() {
    double[] columns = new double[9];
    for (int c = 0; c < 3; c++) {
      columns[c] = xy.get(2 * c + 2);
      columns[3 + c] = xy.get(2 * c + 3);
      columns[6 + c] = 1 - columns[c] - columns[3 + c];
    }
    ColourMatrix unscaled = ColourMatrix.of(columns);
    return adaptation()
        .times(unscaled)
        .times(ColourMatrix.diagonal(unscaled.inverse().apply(white())));
  }

  /** From linear RGB of these primaries to that of others. White stays white. */
  public ColourMatrix to(Primaries other) {
    return other.toXyz().inverse().times(toXyz());
  }

  private double[] white() {
    return xyz(xy.get(0), xy.get(1));
  }
}
