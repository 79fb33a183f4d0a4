package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.formats.internal.colour.ColourMatrix;

/** The mix of linear channels that a sensor's filters make, or its inverse. */
record SensorColours(ColourMatrix matrix) {
  /**
   * From sRGB to a white-balanced camera, whose filters overlap; grey stays grey.
   *
   * @param overlap 0 for no mixing, and about 1 for a real sensor
   */
  static SensorColours drawn(double overlap, Dice dice) {
    double rg = overlap * dice.between(0.2, 0.4);
    double rb = overlap * dice.between(0, 0.08);
    double gr = overlap * dice.between(0.05, 0.16);
    double gb = overlap * dice.between(0.1, 0.25);
    double br = overlap * dice.between(0, 0.06);
    double bg = overlap * dice.between(0.18, 0.38);
    return new SensorColours(
        ColourMatrix.of(1 - rg - rb, rg, rb, gr, 1 - gr - gb, gb, br, bg, 1 - br - bg));
  }

  SensorColours inverse() {
    return new SensorColours(matrix.inverse());
  }

  /** New linear planes. */
  Rgb apply(Rgb picture) {
    Rgb source = picture.in(Transfer.LINEAR);
    Rgb result = new Rgb(source.region(), Transfer.LINEAR);
    double[] m = matrix.values();
    for (int c = 0; c < 3; c++) {
      Plane plane = result.plane(c);
      plane.mix((float) m[3 * c], source.red(), (float) m[3 * c + 1], source.green());
      plane.mix(1, plane, (float) m[3 * c + 2], source.blue());
    }
    return result;
  }
}
