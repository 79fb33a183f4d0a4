package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import achromat.core.internal.Tiles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Makes an ICC 4 profile for a colour space that a file gave only by number. */
final class MatrixProfile {
  private static final double[] D50 = {0.9642, 1, 0.8249};
  private static final double[] D65 = {0.3127 / 0.329, 1, 0.3583 / 0.329};
  private static final ColourMatrix BRADFORD =
      ColourMatrix.of(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

  private MatrixProfile() {}

  /** A profile for primaries of ITU-T H.273, linear or with sRGB's curve; empty for sRGB itself. */
  static byte[] of(int primaries, boolean linear) {
    return switch (primaries) {
      case 9 -> of("Rec. 2020", linear, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046);
      case 11, 12 -> of("Display P3", linear, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
      default -> linear ? of("Rec. 709", true, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06) : new byte[0];
    };
  }

  private static byte[] of(String name, boolean linear, double... xy) {
    ColourMatrix primaries =
        ColourMatrix.of(
            xy[0],
            xy[2],
            xy[4],
            xy[1],
            xy[3],
            xy[5],
            1 - xy[0] - xy[1],
            1 - xy[2] - xy[3],
            1 - xy[4] - xy[5]);
    ColourMatrix adaptation =
        ColourMatrix.diagonal(BRADFORD.apply(D65))
            .times(BRADFORD)
            .inverse()
            .times(ColourMatrix.diagonal(BRADFORD.apply(D50)))
            .times(BRADFORD);
    double[] toXyz =
        adaptation
            .times(primaries)
            .times(ColourMatrix.diagonal(primaries.inverse().apply(D65)))
            .values();
    byte[] curve =
        linear
            ? element("para", Bytes.bigEndian(0), fixed(1))
            : element(
                "para",
                Bytes.bigEndian(3 << 16),
                fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045));
    Map<String, byte[]> tags = new TreeMap<>();
    tags.put("desc", text(linear ? name + ", linear" : name));
    tags.put("cprt", text("No copyright"));
    tags.put("wtpt", element("XYZ ", fixed(D50)));
    tags.put("chad", element("sf32", fixed(adaptation.values())));
    for (int c = 0; c < 3; c++) {
      tags.put(
          "rgb".charAt(c) + "XYZ", element("XYZ ", fixed(toXyz[c], toXyz[3 + c], toXyz[6 + c])));
      tags.put("rgb".charAt(c) + "TRC", curve);
    }
    return assemble(tags);
  }

  private static byte[] assemble(Map<String, byte[]> tags) {
    ByteBuffer profile = ByteBuffer.allocate(1024);
    profile.putInt(8, 0x0430_0000).put(12, Bytes.of("mntrRGB XYZ ")).put(36, Bytes.of("acsp"));
    profile.putInt(24, 2026 << 16 | 1).putShort(28, (short) 1).put(68, fixed(D50));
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
