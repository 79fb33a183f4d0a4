package achromat.formats.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Signatures and joins of byte arrays. Text here is Latin-1: a character a byte. */
public final class Bytes {
  private Bytes() {}

  public static byte[] of(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public static boolean match(byte[] data, int at, String signature) {
    int end = at + signature.length();
    return end <= data.length && Arrays.equals(data, at, end, of(signature), 0, end - at);
  }

  public static byte[] from(byte[] data, int start) {
    return Arrays.copyOfRange(data, Math.min(start, data.length), data.length);
  }

  /** Where the text that starts at {@code start} ends: at a zero, or with the data. */
  public static int endOfText(byte[] data, int start) {
    int end = Math.min(start, data.length);
    while (end < data.length && data[end] != 0) {
      end++;
    }
    return end;
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      joined.writeBytes(part);
    }
    return joined.toByteArray();
  }

  public static byte[] bigEndian(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }
}
