package achromat.formats.internal;

import achromat.core.Pixels;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns ink into sRGB: through the file's profile, or else as ideal inks. */
final class Cmyk {
  static final String WARNING = "CMYK was converted to sRGB";

  private final @Nullable ColorConvertOp conversion;

  Cmyk(Metadata metadata) {
    byte[] profile = metadata.get(Metadata.Kind.ICC).orElse(new byte[0]);
    try {
      conversion =
          Icc.suits(profile, 4)
              ? new ColorConvertOp(
                  new ICC_Profile[] {
                    ICC_Profile.getInstance(profile), ICC_Profile.getInstance(ColorSpace.CS_sRGB)
                  },
                  null)
              : null;
    } catch (RuntimeException e) {
      throw FormatException.corrupt("its CMYK profile cannot be used");
    }
  }

  /** Fills an 8-bit picture from four bytes of ink a pixel. */
  void toSrgb(byte[] ink, Pixels target) {
    byte[] light = target.bytes();
    if (conversion == null) {
      for (int i = 0; i < light.length; i++) {
        int pixel = i / 3 * 4;
        light[i] = (byte) (((~ink[pixel + i % 3] & 0xff) * (~ink[pixel + 3] & 0xff) + 127) / 255);
      }
      return;
    }
    try {
      conversion.filter(raster(ink, target, 4), raster(light, target, 3));
    } catch (RuntimeException e) {
      throw FormatException.corrupt("its CMYK profile cannot be used");
    }
  }

  private static WritableRaster raster(byte[] samples, Pixels size, int channels) {
    return Raster.createInterleavedRaster(
        new DataBufferByte(samples, samples.length),
        size.width(),
        size.height(),
        size.width() * channels,
        channels,
        IntStream.range(0, channels).toArray(),
        null);
  }
}
