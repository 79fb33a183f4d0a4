package achromat.formats.internal.webp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.JdkCodecs;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReader;

/** Takes a WebP's metadata from its chunks; TwelveMonkeys decodes its pixels. */
public final class WebpReader {
  private static final int FLAGS = 20;
  private static final int HAS_PROFILE = 0x20;
  private static final int ANIMATED = 0x02;

  private WebpReader() {}

  public static Developed read(Source source) {
    long size = Integer.toUnsignedLong(source.buffer(4, 4).order(ByteOrder.LITTLE_ENDIAN).getInt());
    byte[] file = source.bytes(0, Math.max(FLAGS + 1, size + 8));
    Metadata found = Metadata.NONE;
    for (int at = 12; at + 8 <= file.length; ) {
      int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(at + 4);
      FormatException.require(length >= 0 && length <= file.length - at - 8, "a chunk is too long");
      byte[] data = Arrays.copyOfRange(file, at + 8, at + 8 + length);
      found =
          switch (new String(file, at, 4, ISO_8859_1)) {
            case "ICCP" -> found.with(Kind.ICC, data);
            case "EXIF" -> found.with(Kind.EXIF, Exif.bare(data));
            case "XMP " -> found.with(Kind.XMP, data);
            default -> found;
          };
      at += 8 + length + length % 2;
    }
    List<String> warnings = new ArrayList<>();
    if (Bytes.match(file, 12, "VP8X")) {
      // The decoder would convert the pixels to sRGB if it saw a profile.
      file[FLAGS] &= (byte) ~HAS_PROFILE;
      if ((file[FLAGS] & ANIMATED) != 0) {
        warnings.add("only the first frame was read; the animation was dropped");
      }
    }
    ImageReader reader = new WebPImageReaderSpi().createReaderInstance(null);
    return JdkCodecs.decode(reader, new Source(file)).from(found, Format.PNG, warnings);
  }
}
