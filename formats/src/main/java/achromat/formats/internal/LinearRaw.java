package achromat.formats.internal;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import java.util.List;
import java.util.Optional;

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

  /** The least stored value of black that leaves room for noise this far below it. */
  static int blackFor(float noiseBelowBlack) {
    return (int) Math.ceil(65535 * noiseBelowBlack / (1 + noiseBelowBlack));
  }

  @Override
  public Region frame() {
    return samples.region();
  }

  @Override
  public CameraTiles tiles() {
    return new LinearTiles(this);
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

  LinearRaw with(Metadata next) {
    return new LinearRaw(samples, black, colour, next, warnings);
  }

  /** It is turned upright, as in LibRaw's own tools. */
  @Override
  public Developed develop(Workers workers) {
    Developed stored = Development.of(this, workers);
    return new Developed(
        Turning.upright(stored.pixels(), shot().orientation()),
        Optional.empty(),
        Exif.upright(stored.metadata()),
        stored.defaultFormat(),
        stored.warnings());
  }

  @Override
  public LinearRaw corrected(Pixels before, Pixels after, Workers workers) {
    int orientation = shot().orientation();
    return Restoration.of(
        this, Turning.back(before, orientation), Turning.back(after, orientation), workers);
  }
}
