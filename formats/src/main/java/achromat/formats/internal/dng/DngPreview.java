package achromat.formats.internal.dng;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.jpeg.JpegWriter;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Interleaved;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.Finishing;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.Shrinking;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.OptionalInt;

/** The small JPEG that file browsers show of a DNG. */
final class DngPreview {
  /** Its longer side is at most this, in pixels. */
  private static final int SIDE = 1024;

  private static final int QUALITY = 85;

  private final Region size;
  private final byte[] jpeg;

  private DngPreview(Region size, byte[] jpeg) {
    this.size = size;
    this.jpeg = jpeg;
  }

  Region size() {
    return size;
  }

  byte[] jpeg() {
    return jpeg;
  }

  static DngPreview of(RawPhoto raw, Workers workers) throws IOException {
    Region crop = DngFields.defaultCrop(raw.metadata(), raw.frame());
    LinearRaw small = Shrinking.of(raw, crop, SIDE, workers);
    Pixels pixels = Finishing.of(small, RawLook.NATURAL, ColourSpace.SRGB, workers).pixels();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JpegWriter.write(
        new Interleaved(Developed.of(pixels), Depth.BYTE),
        OptionalInt.of(QUALITY),
        out,
        workers,
        new ArrayList<>());
    return new DngPreview(pixels.region(), out.toByteArray());
  }
}
