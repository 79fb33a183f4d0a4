package achromat.formats.internal.colour;

import achromat.formats.internal.io.FormatException;
import java.util.Arrays;
import java.util.List;

/**
 * How a camera sees colour.
 *
 * @param neutral the red, green and blue that it records for grey under the scene's light
 * @param fromXyz its response to CIE XYZ, as a DNG's ColorMatrix
 */
public record CameraColour(List<Double> neutral, ColourMatrix fromXyz) {
  public CameraColour {
    neutral = List.copyOf(neutral);
    if (!isColour(neutral)) {
      throw new IllegalArgumentException("a white balance is three positive numbers");
    }
  }

  /** A file's colour, with daylight in place of a white balance that is missing or senseless. */
  public static CameraColour asShot(double[] neutral, ColourMatrix fromXyz, List<String> warnings) {
    List<Double> white = Arrays.stream(neutral).boxed().toList();
    if (!isColour(white)) {
      warnings.add("there is no white balance as shot; daylight was assumed");
      white =
          Arrays.stream(fromXyz.times(ColourMatrix.SRGB_TO_XYZ).apply(1, 1, 1)).boxed().toList();
    }
    FormatException.require(isColour(white), "its colour matrix is wrong");
    CameraColour colour = new CameraColour(white, fromXyz);
    FormatException.require(colour.toSrgb().isFinite(), "its colour matrix is wrong");
    return colour;
  }

  private static boolean isColour(List<Double> values) {
    return values.size() == 3 && values.stream().allMatch(v -> v > 1e-3 && v < 1e3);
  }

  /** The white-balance factor of a channel. The least is 1, so that all three reach white. */
  public double gain(int channel) {
    return Math.max(neutral.get(0), Math.max(neutral.get(1), neutral.get(2)))
        / neutral.get(channel);
  }

  /** From white-balanced camera colour to linear sRGB. Grey stays grey. */
  public ColourMatrix toSrgb() {
    return fromXyz.times(ColourMatrix.SRGB_TO_XYZ).keepingGrey().inverse();
  }
}
