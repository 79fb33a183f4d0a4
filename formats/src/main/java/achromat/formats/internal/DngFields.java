package achromat.formats.internal;

import achromat.formats.internal.Metadata.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The fields of a DNG that stay true when its samples are levelled, cropped and aligned. */
final class DngFields {
  /**
   * The camera's name; the default scale and crop; colour matrices and white balance; baselines and
   * hints; illuminants; the camera profile; opcodes that follow levelling; the noise profile; and
   * the user's crop and the profile's encodings.
   */
  private static final int[][] KEPT = {
    {50708, 50709}, {50718, 50739}, {50778, 50780}, {50931, 50932}, {50934, 50942}, {50964, 50965},
    {50981, 50982}, {51009, 51009}, {51022, 51022}, {51041, 51041}, {51107, 51110}, {51125, 51125}
  };

  private static final int WARP_RECTILINEAR = 1;
  private static final int WARP_BYTES = 6 * Double.BYTES;

  private DngFields() {}

  static Metadata with(Metadata metadata, Directory fields) {
    Directory kept =
        fields.only(
            tag -> Arrays.stream(KEPT).anyMatch(range -> tag >= range[0] && tag <= range[1]));
    return metadata.with(Kind.DNG_FIELDS, new TiffBuilder(ByteOrder.BIG_ENDIAN).finish(kept));
  }

  static Directory of(Metadata metadata) {
    return metadata
        .get(Kind.DNG_FIELDS)
        .map(block -> new TiffStructure(new Source(block)).first())
        .orElseGet(Directory::new);
  }

  static boolean hasOpcodes(Metadata metadata) {
    Directory fields = of(metadata);
    return fields.bytes(Tags.OPCODES_2).length > 4 || fields.bytes(Tags.OPCODES_3).length > 4;
  }

  /** Gives red and blue green's distortion, or a converter would align them a second time. */
  static Metadata withoutColourWarp(Metadata metadata) {
    Directory fields = of(metadata);
    byte[] list = fields.bytes(Tags.OPCODES_3);
    ByteBuffer opcodes = ByteBuffer.wrap(list);
    for (int at = 4; at + 20 <= list.length; ) {
      int length = opcodes.getInt(at + 12);
      if (length < 0 || length > list.length - at - 16) {
        break;
      }
      if (opcodes.getInt(at) == WARP_RECTILINEAR
          && opcodes.getInt(at + 16) == 3
          && length >= 4 + 3 * WARP_BYTES) {
        int green = at + 20 + WARP_BYTES;
        System.arraycopy(list, green, list, green - WARP_BYTES, WARP_BYTES);
        System.arraycopy(list, green, list, green + WARP_BYTES, WARP_BYTES);
      }
      at += 16 + length;
    }
    return list.length == 0 ? metadata : with(metadata, fields);
  }
}
