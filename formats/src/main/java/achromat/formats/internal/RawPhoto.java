package achromat.formats.internal;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;

/** A sensor's data in the camera's own colours, before white balance. */
public sealed interface RawPhoto extends Photo permits Raw, LinearRaw {
  CameraColour colour();

  /** The size as stored. */
  Region frame();

  /** A reader for one thread. */
  CameraTiles tiles();

  /** How far below black its darkest sample lies, where the sensor clips at 1. */
  float noiseBelowBlack();

  @Override
  default Format defaultFormat() {
    return Format.TIFF;
  }

  /**
   * This photo demosaiced, with the changes that were made to its developed picture. What
   * developing cut off is still there.
   *
   * @param before what {@link #develop} gave
   * @param after the same, corrected
   */
  LinearRaw corrected(Pixels before, Pixels after, Workers workers);

  /**
   * This photo once red and blue have been moved onto green, each by a share from 0 to 1. A DNG may
   * ask its converter to do that, which must not happen twice.
   */
  RawPhoto alignedBy(double red, double blue);
}
