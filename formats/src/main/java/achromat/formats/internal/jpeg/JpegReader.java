package achromat.formats.internal.jpeg;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Cmyk;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.JdkCodecs;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Decodes a JPEG with the JDK's libjpeg, straight into the picture's own array. */
public final class JpegReader {
  private JpegReader() {}

  public static Developed read(Source source) {
    byte[] stored = source.bytes();
    byte[] file = JpegEnding.closed(stored);
    if (file == stored) {
      return read(file, new ArrayList<>());
    }
    try {
      return read(
          file, new ArrayList<>(List.of("the JPEG has no end marker, but all of its pixels")));
    } catch (FormatException e) {
      throw e.isDamage() ? FormatException.truncated() : e;
    }
  }

  private static Developed read(byte[] file, List<String> warnings) {
    JpegLayout layout = JpegLayout.of(file);
    JpegLayout.Segment header = layout.frame();
    ByteBuffer frame = ByteBuffer.wrap(header.content(file));
    int height = frame.getChar(1);
    int width = frame.getChar(3);
    int channels = frame.get(5);
    if (frame.get(0) != 8 || header.marker() > JpegLayout.FRAME + 2) {
      throw new FormatException("12-bit, lossless and arithmetic-coded JPEG cannot be read");
    }
    FormatException.require(channels == 1 || channels == 3 || channels == 4, "unknown channels");
    Limits.check(width, height, channels, Depth.BYTE);
    FormatException.require(
        (long) width * height / 1024 <= file.length, "too little data for its size");
    Metadata metadata = JpegMetadata.read(file, layout, warnings);
    int adobeTransform = -1;
    for (JpegLayout.Segment segment : layout.segments()) {
      if (segment.marker() == JpegLayout.APP + 2) {
        // The JDK would convert the pixels to sRGB if it saw a profile.
        file[segment.start() - 3] = (byte) JpegLayout.COMMENT;
      } else if (segment.marker() == JpegLayout.APP + 14 && segment.end() - segment.start() >= 12) {
        adobeTransform = file[segment.start() + 11];
      }
    }
    byte[] samples = decode(file, width, height, channels, channels == 4, warnings);
    if (channels != 4) {
      Pixels pixels = Pixels.wrap(width, height, channels, samples, Transfer.SRGB);
      return Developed.of(pixels).from(metadata, Format.JPEG, warnings);
    }
    toInk(samples, adobeTransform);
    Pixels pixels =
        Pixels.wrap(width, height, 3, new Cmyk(metadata).toSrgb(samples), Transfer.SRGB);
    warnings.add(Cmyk.WARNING);
    return Developed.of(pixels).from(metadata.without(Metadata.Kind.ICC), Format.JPEG, warnings);
  }

  /** Grey or RGB samples, or else those of any channels as they were coded. */
  public static byte[] decode(
      byte[] file, int width, int height, int channels, boolean asCoded, List<String> warnings) {
    ImageReader reader = JdkCodecs.reader("JPEG");
    List<String> complaints = new ArrayList<>();
    reader.addIIOReadWarningListener((unused, complaint) -> complaints.add(complaint));
    DataBufferByte samples;
    try (ImageInputStream stream = new Source(file).stream()) {
      reader.setInput(stream, true, true);
      if (asCoded) {
        samples = (DataBufferByte) reader.readRaster(0, null).getDataBuffer();
      } else {
        samples = new DataBufferByte(width * height * channels);
        ImageReadParam param = reader.getDefaultReadParam();
        param.setDestination(
            BufferedImages.wrap(samples, width, height, BufferedImages.plain(channels), false));
        reader.read(0, param);
      }
    } catch (IOException | RuntimeException e) {
      throw FormatException.corrupt(e);
    } finally {
      reader.dispose();
    }
    for (String complaint : complaints) {
      judge(complaint, file, warnings);
    }
    return samples.getData();
  }

  /** Libjpeg only warns of damage, and paints the rest grey. Some cameras pad whole pictures. */
  private static void judge(String complaint, byte[] file, List<String> warnings) {
    if (isPadding(complaint, file)) {
      warnings.add("there are stray bytes in the JPEG data; check the picture for damage");
    } else if (complaint.matches("(?is).*(corrupt|premature|truncated|inconsistent prog).*")) {
      throw FormatException.corrupt(complaint.replace("Corrupt JPEG data: ", ""));
    }
  }

  /** Bytes left over before a restart marker mean that the decoder lost step. */
  private static boolean isPadding(String complaint, byte[] file) {
    Matcher stray =
        Pattern.compile("(\\d{1,9}) extraneous bytes before marker 0x(..)").matcher(complaint);
    if (!stray.find()) {
      return false;
    }
    int count = Integer.parseInt(stray.group(1));
    int marker = Integer.parseInt(stray.group(2), 16);
    if (marker != JpegLayout.END) {
      return (marker & 0xf8) != JpegLayout.RESTART;
    }
    return JpegEnding.isPadding(file, count);
  }

  /** Adobe's files hold inverted ink, and with transform 2 its first three channels as YCbCr. */
  private static void toInk(byte[] samples, int adobeTransform) {
    for (int i = 0; i < samples.length && adobeTransform >= 0; i += 4) {
      if (adobeTransform == 2) {
        toRgb(samples, i);
      } else {
        for (int c = 0; c < 3; c++) {
          samples[i + c] = (byte) ~samples[i + c];
        }
      }
      samples[i + 3] = (byte) ~samples[i + 3];
    }
  }

  /** Converts one pixel of JFIF's YCbCr in place. */
  public static void toRgb(byte[] samples, int i) {
    int luma = samples[i] & 0xff;
    int blue = (samples[i + 1] & 0xff) - 128;
    int red = (samples[i + 2] & 0xff) - 128;
    samples[i] = level(luma + 1.402f * red);
    samples[i + 1] = level(luma - 0.344136f * blue - 0.714136f * red);
    samples[i + 2] = level(luma + 1.772f * blue);
  }

  private static byte level(float value) {
    return (byte) Math.max(0, Math.min(255, Math.round(value)));
  }
}
