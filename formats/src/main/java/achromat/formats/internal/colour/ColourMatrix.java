package achromat.formats.internal.colour;

import java.util.Arrays;

/** A 3x3 matrix that acts on columns of colour. */
public final class ColourMatrix {
  /** From linear sRGB to CIE XYZ under D65. */
  public static final ColourMatrix SRGB_TO_XYZ =
      of(
          0.4124564, 0.3575761, 0.1804375, 0.2126729, 0.7151522, 0.0721750, 0.0193339, 0.1191920,
          0.9503041);

  private final double[] values;

  private ColourMatrix(double[] values) {
    this.values = values;
  }

  /** Nine values, row by row. */
  public static ColourMatrix of(double... values) {
    if (values.length != 9) {
      throw new IllegalArgumentException("a colour matrix has 9 values, not " + values.length);
    }
    return new ColourMatrix(values.clone());
  }

  public static ColourMatrix diagonal(double... scale) {
    return of(scale[0], 0, 0, 0, scale[1], 0, 0, 0, scale[2]);
  }

  /** The values, row by row. */
  public double[] values() {
    return values.clone();
  }

  public float[] floats() {
    float[] floats = new float[9];
    for (int i = 0; i < 9; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /** The matrix that lies this share of the way to {@code other}. */
  public ColourMatrix towards(ColourMatrix other, double share) {
    double[] mixed = new double[9];
    Arrays.setAll(mixed, i -> values[i] + share * (other.values[i] - values[i]));
    return new ColourMatrix(mixed);
  }

  /** The matrix that applies {@code first}, then this one. */
  public ColourMatrix times(ColourMatrix first) {
    double[] product = new double[9];
    for (int i = 0; i < 9; i++) {
      for (int k = 0; k < 3; k++) {
        product[i] += at(i / 3, k) * first.at(k, i % 3);
      }
    }
    return new ColourMatrix(product);
  }

  /** The inverse, whose values are not finite if there is none. */
  public ColourMatrix inverse() {
    double determinant = 0;
    for (int k = 0; k < 3; k++) {
      determinant += at(0, k) * cofactor(0, k);
    }
    double[] inverse = new double[9];
    for (int i = 0; i < 9; i++) {
      inverse[i] = cofactor(i % 3, i / 3) / determinant;
    }
    return new ColourMatrix(inverse);
  }

  public double[] apply(double... colour) {
    double[] result = new double[3];
    for (int i = 0; i < 9; i++) {
      result[i / 3] += values[i] * colour[i % 3];
    }
    return result;
  }

  /** This matrix with each row scaled to sum to 1. */
  ColourMatrix keepingGrey() {
    double[] grey = apply(1, 1, 1);
    return diagonal(1 / grey[0], 1 / grey[1], 1 / grey[2]).times(this);
  }

  boolean isFinite() {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  private double at(int row, int column) {
    return values[row % 3 * 3 + column % 3];
  }

  private double cofactor(int row, int column) {
    return at(row + 1, column + 1) * at(row + 2, column + 2)
        - at(row + 1, column + 2) * at(row + 2, column + 1);
  }
}
