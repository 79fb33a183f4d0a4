package achromat.formats.internal.raw;

import achromat.core.Region;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;

/** A sensor's data in the camera's own colours, before white balance. */
public interface RawPhoto extends Photo {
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
   * This photo once red and blue have been moved onto green, each by a share from 0 to 1. A DNG may
   * ask its converter to do that, which must not happen twice.
   */
  RawPhoto alignedBy(double red, double blue);
}
