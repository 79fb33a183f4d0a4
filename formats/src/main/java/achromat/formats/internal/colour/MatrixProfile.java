package achromat.formats.internal.colour;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import achromat.core.ColourSpace;
import achromat.core.internal.Tiles;
import achromat.formats.internal.io.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Makes ICC 4 profiles for colour spaces that are known only by name or by number. */
public final class MatrixProfile {
  public static final double PROPHOTO_GAMMA = 1.8;

  /** In place of a gamma, for the curve of sRGB. */
  public static final double SRGB_CURVE = 0;

  private MatrixProfile() {}

  /** A profile for primaries of ITU-T H.273, linear or with sRGB's curve; empty for sRGB itself. */
  public static byte[] of(int primaries, boolean linear) {
    String curve = linear ? ", linear" : "";
    double gamma = linear ? 1 : SRGB_CURVE;
    return switch (primaries) {
      case 9 -> of("Rec. 2020" + curve, Primaries.REC_2020, gamma);
      case 11, 12 -> of("Display P3" + curve, Primaries.DISPLAY_P3, gamma);
      default -> linear ? of("Rec. 709" + curve, Primaries.SRGB, gamma) : new byte[0];
    };
  }

  public static byte[] of(ColourSpace space) {
    return switch (space) {
      case SRGB -> of("sRGB", Primaries.SRGB, SRGB_CURVE);
      case PROPHOTO -> of("ProPhoto RGB", Primaries.PROPHOTO, PROPHOTO_GAMMA);
    };
  }

  /** A profile whose light is the stored value to the power {@code gamma}. */
  public static byte[] of(String name, Primaries primaries, double gamma) {
    double[] toXyz = primaries.toXyz().values();
    Map<String, byte[]> tags = described(name);
    tags.put("chad", element("sf32", fixed(primaries.adaptation().values())));
    for (int c = 0; c < 3; c++) {
      tags.put(
          "rgb".charAt(c) + "XYZ", element("XYZ ", fixed(toXyz[c], toXyz[3 + c], toXyz[6 + c])));
      tags.put("rgb".charAt(c) + "TRC", curve(gamma));
    }
    return assemble("RGB ", tags);
  }

  /** The same for a grey picture. */
  public static byte[] grey(String name, double gamma) {
    Map<String, byte[]> tags = described(name);
    tags.put("kTRC", curve(gamma));
    return assemble("GRAY", tags);
  }

  private static Map<String, byte[]> described(String name) {
    Map<String, byte[]> tags = new TreeMap<>();
    tags.put("desc", text(name));
    tags.put("cprt", text("No copyright"));
    tags.put("wtpt", element("XYZ ", fixed(Primaries.d50())));
    return tags;
  }

  private static byte[] curve(double gamma) {
    return gamma == SRGB_CURVE
        ? element(
            "para",
            Bytes.bigEndian(3 << 16),
            fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045))
        : element("para", Bytes.bigEndian(0), fixed(gamma));
  }

  private static byte[] assemble(String space, Map<String, byte[]> tags) {
    ByteBuffer profile = ByteBuffer.allocate(1024);
    profile
        .putInt(8, 0x0430_0000)
        .put(12, Bytes.of("mntr" + space + "XYZ "))
        .put(36, Bytes.of("acsp"));
    profile.putInt(24, 2026 << 16 | 1).putShort(28, (short) 1).put(68, fixed(Primaries.d50()));
    profile.position(128).putInt(tags.size());
    int end = 132 + 12 * tags.size();
    for (Map.Entry<String, byte[]> tag : tags.entrySet()) {
      profile
          .put(Bytes.of(tag.getKey()))
          .putInt(end)
          .putInt(tag.getValue().length)
          .put(end, tag.getValue());
      end += Tiles.roundUp(tag.getValue().length, 4);
    }
    profile.putInt(0, end);
    return Arrays.copyOf(profile.array(), end);
  }

  private static byte[] text(String text) {
    byte[] letters = text.getBytes(UTF_16BE);
    return element(
        "mluc",
        Bytes.bigEndian(1),
        Bytes.bigEndian(12),
        Bytes.of("enUS"),
        Bytes.bigEndian(letters.length),
        Bytes.bigEndian(28),
        letters);
  }

  private static byte[] element(String type, byte[]... content) {
    return Bytes.join(Bytes.of(type), new byte[4], Bytes.join(content));
  }

  private static byte[] fixed(double... values) {
    return Bytes.join(
        Arrays.stream(values)
            .mapToObj(v -> Bytes.bigEndian((int) Math.round(v * 65536)))
            .toArray(byte[][]::new));
  }
}
