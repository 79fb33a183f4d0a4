package achromat.formats.internal.colour;

import achromat.formats.internal.io.Bytes;
import java.nio.ByteBuffer;

/** What needs to be known of an ICC profile, read without starting colour management. */
public final class Icc {
  private static final int HEADER = 128;

  private Icc() {}

  /** Whether a profile is for pictures of this many colour channels. */
  public static boolean suits(byte[] profile, int channels) {
    return Bytes.match(profile, 16, channels == 1 ? "GRAY" : channels == 3 ? "RGB " : "CMYK");
  }

  /** Whether the green or grey tone curve is a straight line. */
  public static boolean isLinear(byte[] profile) {
    ByteBuffer data = ByteBuffer.wrap(profile);
    int tags = profile.length < HEADER + 4 ? 0 : data.getInt(HEADER);
    for (int i = 0, at = HEADER + 4; i < tags && at + 12 <= profile.length; i++, at += 12) {
      int curve = data.getInt(at + 4);
      if ((Bytes.match(profile, at, "gTRC") || Bytes.match(profile, at, "kTRC"))
          && curve > 0
          && curve <= profile.length - 12) {
        return isLinear(
            data.slice(curve, profile.length - curve), Bytes.match(profile, curve, "para"));
      }
    }
    return false;
  }

  private static boolean isLinear(ByteBuffer curve, boolean parametric) {
    if (parametric) {
      return curve.capacity() >= 16 && curve.getInt(12) == 1 << 16;
    }
    int points = curve.getInt(8);
    if (points <= 0 || points > (curve.capacity() - 12) / 2) {
      return points == 0;
    }
    int middle = points / 2;
    int value = curve.getChar(12 + 2 * middle);
    return points == 1 ? value == 256 : Math.abs(value / 65535.0 - middle / (points - 1.0)) < 0.01;
  }
}
