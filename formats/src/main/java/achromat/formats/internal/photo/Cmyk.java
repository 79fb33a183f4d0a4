package achromat.formats.internal.photo;

import achromat.formats.internal.colour.Icc;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Metadata;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns ink into sRGB: through the file's profile, or else as ideal inks. */
public final class Cmyk {
  public static final String WARNING = "CMYK was converted to sRGB";

  private static final int CLASS = 12;
  private static final int INTENT = 64;

  private final @Nullable ColorConvertOp conversion;

  public Cmyk(Metadata metadata) {
    byte[] profile = metadata.get(Metadata.Kind.ICC).orElse(new byte[0]);
    try {
      conversion = Icc.suits(profile, 4) ? perceptual(profile) : null;
    } catch (RuntimeException e) {
      throw unusable();
    }
  }

  /** For a printer's class of profile the JDK picks an intent that leaves blacks grey. */
  private static ColorConvertOp perceptual(byte[] stored) {
    byte[] reclassed = stored.clone();
    ByteBuffer.wrap(reclassed).put(CLASS, Bytes.of("spac")).putInt(INTENT, 0);
    ICC_Profile profile = ICC_Profile.getInstance(reclassed);
    return new ColorConvertOp(
        new ICC_Profile[] {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null);
  }

  /** Three bytes of light for every four of ink. */
  public byte[] toSrgb(byte[] ink) {
    byte[] light = new byte[ink.length / 4 * 3];
    if (conversion == null) {
      for (int i = 0; i < light.length; i++) {
        int pixel = i / 3 * 4;
        light[i] = (byte) (((~ink[pixel + i % 3] & 0xff) * (~ink[pixel + 3] & 0xff) + 127) / 255);
      }
    } else {
      convert(
          conversion, new DataBufferByte(ink, ink.length), new DataBufferByte(light, light.length));
    }
    return light;
  }

  /** Converts pixels of {@code step} samples in place: RGB comes first, and then any alpha. */
  public void toSrgb(float[] samples, int count, int step, float white) {
    short[] ink = new short[4 * count];
    short[] light = new short[3 * count];
    for (int i = 0; i < ink.length; i++) {
      ink[i] = (short) (samples[i / 4 * step + i % 4] / white * 65535 + 0.5f);
    }
    if (conversion != null) {
      convert(
          conversion,
          new DataBufferUShort(ink, ink.length),
          new DataBufferUShort(light, light.length));
    }
    for (int x = 0, at = 0; x < count; x++, at += step) {
      for (int c = 0; c < 3; c++) {
        samples[at + c] =
            conversion == null
                ? (white - samples[at + c]) * (1 - samples[at + 3] / white)
                : (light[3 * x + c] & 0xffff) * (white / 65535);
      }
      samples[at + 3] = step > 4 ? samples[at + 4] : white;
    }
  }

  private static void convert(ColorConvertOp conversion, DataBuffer ink, DataBuffer light) {
    try {
      conversion.filter(row(ink, 4), row(light, 3));
    } catch (RuntimeException e) {
      throw unusable();
    }
  }

  private static WritableRaster row(DataBuffer data, int channels) {
    int[] order = IntStream.range(0, channels).toArray();
    return Raster.createInterleavedRaster(
        data, data.getSize() / channels, 1, data.getSize(), channels, order, null);
  }

  private static FormatException unusable() {
    return FormatException.corrupt("its CMYK profile cannot be used");
  }
}
