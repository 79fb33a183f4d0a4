package achromat.formats.internal;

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
    if (neutral.size() != 3 || !neutral.stream().allMatch(v -> v > 1e-3 && v < 1e3)) {
      throw new IllegalArgumentException("a white balance is three positive numbers");
    }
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
