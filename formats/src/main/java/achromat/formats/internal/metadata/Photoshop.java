package achromat.formats.internal.metadata;

import achromat.formats.internal.io.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Photoshop's image resources, the wrapper in which JPEG and PNG keep IPTC. */
public final class Photoshop {
  private static final int IPTC = 0x0404;

  private Photoshop() {}

  /** Resources that hold {@code iptc}, unless they have their own. */
  public static byte[] withIptc(byte[] resources, byte[] iptc) {
    if (iptc.length == 0 || iptc(resources).length > 0) {
      return resources;
    }
    return Bytes.join(
        Bytes.of("8BIM"),
        Bytes.bigEndian(IPTC << 16),
        Bytes.bigEndian(iptc.length),
        iptc,
        new byte[iptc.length % 2],
        resources);
  }

  /** The IPTC records; empty if there are none. */
  public static byte[] iptc(byte[] resources) {
    ByteBuffer data = ByteBuffer.wrap(resources);
    int at = 0;
    while (at + 12 <= resources.length && Bytes.match(resources, at, "8BIM")) {
      int start = at + 6 + (((resources[at + 6] & 0xff) + 2) & ~1) + 4;
      int length = start > resources.length ? -1 : data.getInt(start - 4);
      if (length < 0 || length > resources.length - start) {
        break;
      } else if (data.getChar(at + 4) == IPTC) {
        return Arrays.copyOfRange(resources, start, start + length);
      }
      at = start + length + length % 2;
    }
    return new byte[0];
  }
}
