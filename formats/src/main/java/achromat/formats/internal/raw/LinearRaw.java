package achromat.formats.internal.raw;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.metadata.Metadata;
import java.util.List;

/**
 * Camera colour with all three channels at each pixel: a corrected raw photo, or one of a sensor
 * that is not Bayer's.
 *
 * @param samples 16-bit and linear, with 65535 where the sensor clips
 * @param black the stored value of black
 */
public record LinearRaw(
    Pixels samples, int black, CameraColour colour, Metadata metadata, List<String> warnings)
    implements RawPhoto {
  public LinearRaw {
    warnings = List.copyOf(warnings);
  }

  @Override
  public Region frame() {
    return samples.region();
  }

  @Override
  public CameraTiles tiles() {
    return new LinearTiles(samples, black, colour, DngFields.gainMaps(metadata));
  }

  @Override
  public float noiseBelowBlack() {
    return black / (65535f - black);
  }

  @Override
  public LinearRaw markedCorrected() {
    return with(metadata.corrected());
  }

  @Override
  public LinearRaw alignedBy(double red, double blue) {
    return with(DngFields.withLessColourWarp(metadata, red, blue));
  }

  public LinearRaw with(Metadata next) {
    return new LinearRaw(samples, black, colour, next, warnings);
  }
}
