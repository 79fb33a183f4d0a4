package achromat.training.internal.camera;

import achromat.core.Rgb;
import achromat.core.Transfer;

/** A 3x3 mix of linear channels. */
final class ColourMatrix {
  private final double[] m;

  private ColourMatrix(double... m) {
    this.m = m;
  }

  /**
   * From sRGB to a white-balanced camera, whose filters overlap; grey stays grey.
   *
   * @param overlap 0 for no mixing, and about 1 for a real sensor
   */
  static ColourMatrix camera(double overlap, Dice dice) {
    double rg = overlap * dice.between(0.2, 0.4);
    double rb = overlap * dice.between(0, 0.08);
    double gr = overlap * dice.between(0.05, 0.16);
    double gb = overlap * dice.between(0.1, 0.25);
    double br = overlap * dice.between(0, 0.06);
    double bg = overlap * dice.between(0.18, 0.38);
    return new ColourMatrix(1 - rg - rb, rg, rb, gr, 1 - gr - gb, gb, br, bg, 1 - br - bg);
  }

  ColourMatrix inverse() {
    double[] adjugate = new double[9];
    for (int r = 0; r < 3; r++) {
      for (int c = 0; c < 3; c++) {
        adjugate[3 * c + r] =
            at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1);
      }
    }
    double determinant = m[0] * adjugate[0] + m[1] * adjugate[3] + m[2] * adjugate[6];
    for (int i = 0; i < 9; i++) {
      adjugate[i] /= determinant;
    }
    return new ColourMatrix(adjugate);
  }

  private double at(int row, int column) {
    return m[row % 3 * 3 + column % 3];
  }

  /** New linear planes. */
  Rgb apply(Rgb picture) {
    Rgb source = picture.in(Transfer.LINEAR);
    Rgb result = new Rgb(source.region(), Transfer.LINEAR);
    float[] r = source.red().data();
    float[] g = source.green().data();
    float[] b = source.blue().data();
    for (int c = 0; c < 3; c++) {
      float[] to = result.plane(c).data();
      float fromRed = (float) at(c, 0);
      float fromGreen = (float) at(c, 1);
      float fromBlue = (float) at(c, 2);
      for (int i = 0; i < to.length; i++) {
        to[i] = fromRed * r[i] + fromGreen * g[i] + fromBlue * b[i];
      }
    }
    return result;
  }
}
