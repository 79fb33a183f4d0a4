package achromat.formats.internal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.InflaterInputStream;

/** Whole zlib streams. */
public final class Zlib {
  private Zlib() {}

  /** Compresses a photograph's differences, in which a search for repeats finds little. */
  public static Deflater forPixels(boolean bare) {
    return new Deflater(Deflater.BEST_SPEED, bare);
  }

  public static byte[] deflate(byte[] data) {
    return deflate(new Deflater(), data, data.length, true);
  }

  /** Compresses and closes {@code deflater}. Another stream may follow one that is not last. */
  public static byte[] deflate(Deflater deflater, byte[] data, int length, boolean last) {
    try {
      deflater.setInput(data, 0, length);
      if (last) {
        deflater.finish();
      }
      byte[] out = new byte[length + length / 8 + 128];
      int size =
          deflater.deflate(out, 0, out.length, last ? Deflater.NO_FLUSH : Deflater.SYNC_FLUSH);
      return Arrays.copyOf(out, size);
    } finally {
      deflater.end();
    }
  }

  /** The first {@code most} bytes of a stream, or all if it has fewer. */
  public static byte[] inflate(byte[] data, int most) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(data))) {
      return in.readNBytes(most);
    } catch (IOException e) {
      throw FormatException.corrupt(e);
    }
  }
}
