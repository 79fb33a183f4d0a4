package achromat.formats.internal.dng;

import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.colour.Primaries;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Tags;
import java.util.List;

/** Reads a DNG's colour matrices and white balance (chapter 6 of its specification). */
public final class DngColour {
  /** EXIF's code for that light. */
  static final int D65 = 21;

  private static final ColourMatrix IDENTITY = ColourMatrix.diagonal(1, 1, 1);

  private DngColour() {}

  /** The daylight calibration, as in LibRaw: white balance then stands in for adaptation. */
  public static CameraColour of(Directory fields, List<String> warnings) {
    boolean second =
        fields.has(Tags.COLOUR_MATRIX_2) && fields.integer(Tags.ILLUMINANT_1, 0) != D65;
    if (fields.numbers(second ? Tags.COLOUR_MATRIX_2 : Tags.COLOUR_MATRIX_1).length != 9) {
      warnings.add("there is no colour matrix; the camera's colours were taken for sRGB");
    }
    ColourMatrix daylight = fromXyz(fields, second ? 1 : 0);
    double[] neutral = fields.numbers(Tags.NEUTRAL);
    double[] xy = fields.numbers(Tags.WHITE_XY);
    if (neutral.length != 3 && xy.length == 2) {
      double share = shareOfSecond(fields, xy[0], xy[1]);
      neutral =
          (Double.isFinite(share) ? fromXyz(fields, share) : daylight)
              .apply(Primaries.xyz(xy[0], xy[1]));
    }
    return CameraColour.asShot(neutral, daylight, warnings);
  }

  /** The response to CIE XYZ, this share of the way from the first calibration to the second. */
  private static ColourMatrix fromXyz(Directory fields, double share) {
    double[] balance = fields.numbers(Tags.ANALOG_BALANCE);
    return (balance.length == 3 ? ColourMatrix.diagonal(balance) : IDENTITY)
        .times(between(fields, Tags.CALIBRATION_1, Tags.CALIBRATION_2, share, IDENTITY))
        .times(
            between(
                fields,
                Tags.COLOUR_MATRIX_1,
                Tags.COLOUR_MATRIX_2,
                share,
                ColourMatrix.SRGB_TO_XYZ.inverse()));
  }

  private static ColourMatrix between(
      Directory fields, int firstTag, int secondTag, double share, ColourMatrix fallback) {
    double[] first = fields.numbers(firstTag);
    double[] second = fields.numbers(secondTag);
    ColourMatrix from = first.length == 9 ? ColourMatrix.of(first) : fallback;
    ColourMatrix to = second.length == 9 ? ColourMatrix.of(second) : fallback;
    return share == 0 ? from : share == 1 ? to : from.towards(to, share);
  }

  /**
   * Calibrations are interpolated by the inverse of the light's colour temperature, which McCamy's
   * cubic gives. The share is not a number unless there are two, for known lights.
   */
  private static double shareOfSecond(Directory fields, double x, double y) {
    double n = (x - 0.332) / (0.1858 - y);
    double kelvin = ((449 * n + 3525) * n + 6823.3) * n + 5520.33;
    double first = 1 / kelvin(fields.integer(Tags.ILLUMINANT_1, 0));
    double second = 1 / kelvin(fields.integer(Tags.ILLUMINANT_2, 0));
    return fields.has(Tags.COLOUR_MATRIX_2) && first != second
        ? Math.max(0, Math.min(1, (1 / kelvin - first) / (second - first)))
        : Double.NaN;
  }

  /** The colour temperature of one of EXIF's light sources. */
  private static double kelvin(int light) {
    return switch (light) {
      case 3, 17 -> 2856;
      case 16 -> 2925;
      case 24 -> 3200;
      case 15 -> 3525;
      case 2, 14 -> 4150;
      case 18 -> 4874;
      case 13, 23 -> 5003;
      case 1, 4, 9, 20 -> 5503;
      case 10, 12, D65 -> 6504;
      case 19 -> 6774;
      case 11, 22 -> 7504;
      default -> Double.NaN;
    };
  }
}
