package achromat.formats.internal.bitmap;

import achromat.core.Depth;
import achromat.core.Region;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.JdkCodecs;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Checks a BMP's or a GIF's size; the JDK decodes its pixels. */
public final class BitmapReader {
  /** Neither run lengths nor LZW pack more pixels into a byte. */
  private static final int MOST_PACKING = 4096;

  private static final Set<Integer> RARE_DEPTHS = Set.of(2, 64);

  /** Windows CE's masks with alpha, and the three for CMYK. */
  private static final Set<Integer> RARE_CODINGS = Set.of(6, 11, 12, 13);

  private static final String UNSUPPORTED =
      "this BMP's depth or compression cannot be read; save it again as PNG";

  private BitmapReader() {}

  public static Developed bmp(Source stored) {
    Source source = withWindowsHeader(stored);
    ByteBuffer header = source.buffer(0, 26).order(ByteOrder.LITTLE_ENDIAN);
    boolean old = header.getInt(14) == 12;
    long width = old ? header.getChar(18) : header.getInt(18);
    long height = old ? header.getChar(20) : Math.abs((long) header.getInt(22));
    check(width, height, source);
    // The JDK allocates a palette up to where the pixels start, and then their stated length.
    long packed = old ? 0 : source.buffer(34, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (!source.holds(Integer.toUnsignedLong(header.getInt(10)), Math.abs(packed) / 2)) {
      throw FormatException.truncated();
    }
    ByteBuffer coding = source.buffer(old ? 24 : 28, old ? 2 : 6).order(ByteOrder.LITTLE_ENDIAN);
    if (RARE_DEPTHS.contains((int) coding.getChar(0))
        || (!old && RARE_CODINGS.contains(coding.getInt(2)))) {
      throw new FormatException(UNSUPPORTED);
    }
    return JdkCodecs.decode(JdkCodecs.reader("BMP"), source);
  }

  /** OS/2's header of 16 or 64 bytes, which the JDK lacks, starts as Windows' of 40 does. */
  private static Source withWindowsHeader(Source source) {
    int size = source.buffer(14, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (size != 16 && size != 64) {
      return source;
    }
    byte[] start = Arrays.copyOf(source.bytes(0, 14 + size), 14 + 40);
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    if (header.getInt(30) > 2) {
      // These numbers stand for OS/2's own fax and 24-bit run-length codings.
      throw new FormatException(UNSUPPORTED);
    }
    header.putInt(2, header.getInt(2) + 40 - size).putInt(10, header.getInt(10) + 40 - size);
    header.putInt(14, 40);
    return new Source(Bytes.join(start, source.bytes(14 + size, source.length() - 14 - size)));
  }

  public static Developed gif(Source source) {
    List<Region> frames = frames(source.bytes());
    FormatException.require(!frames.isEmpty(), "it holds no picture");
    check(frames.get(0).width(), frames.get(0).height(), source);
    return JdkCodecs.decode(JdkCodecs.reader("GIF"), source)
        .from(
            Metadata.NONE,
            Format.PNG,
            frames.size() > 1
                ? List.of("only the first frame was read; the animation was dropped")
                : List.of());
  }

  /** The sizes of the first two frames. The JDK would paint the rest of a cut one black. */
  private static List<Region> frames(byte[] file) {
    ByteBuffer blocks = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    List<Region> frames = new ArrayList<>();
    try {
      for (int at = 13 + paletteBytes(blocks.get(10));
          at != file.length && blocks.get(at) != ';';
          at++) {
        if (blocks.get(at) == ',') {
          frames.add(Region.of(blocks.getChar(at + 5), blocks.getChar(at + 7)));
          at += 11 + paletteBytes(blocks.get(at + 9));
        } else {
          at += 2;
        }
        if (frames.size() > 1) {
          break;
        }
        while (blocks.get(at) != 0) {
          at += 1 + (blocks.get(at) & 0xff);
        }
      }
    } catch (IndexOutOfBoundsException e) {
      throw FormatException.truncated();
    }
    return frames;
  }

  private static int paletteBytes(byte flags) {
    return flags < 0 ? 6 << (flags & 7) : 0;
  }

  private static void check(long width, long height, Source source) {
    Limits.check(width, height, 4, Depth.BYTE);
    FormatException.require(
        width * height / MOST_PACKING <= source.length(), "too little data for its size");
  }
}
