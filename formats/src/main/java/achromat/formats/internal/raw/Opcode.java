package achromat.formats.internal.raw;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One step of a DNG's opcode lists (chapter 7 of its specification).
 *
 * @param header its number, version and flags
 * @param content its parameters, big-endian
 */
public record Opcode(List<Integer> header, ByteBuffer content) {
  public static final int WARP_RECTILINEAR = 1;
  public static final int FIX_BAD_CONSTANT = 4;
  public static final int FIX_BAD_LIST = 5;
  public static final int GAIN_MAP = 9;

  public int kind() {
    return header.get(0);
  }

  /** The steps in one of a directory's three lists, as far as they are whole. */
  public static List<Opcode> list(Directory fields, int tag) {
    byte[] list = fields.bytes(tag);
    ByteBuffer data = ByteBuffer.wrap(list);
    List<Opcode> opcodes = new ArrayList<>();
    for (int at = 4; at + 16 <= list.length && opcodes.size() < data.getInt(0); ) {
      int length = data.getInt(at + 12);
      if (length < 0 || length > list.length - at - 16) {
        break;
      }
      opcodes.add(
          new Opcode(
              List.of(data.getInt(at), data.getInt(at + 4), data.getInt(at + 8)),
              ByteBuffer.wrap(Arrays.copyOfRange(list, at + 16, at + 16 + length))));
      at += 16 + length;
    }
    return opcodes;
  }

  /** Replaces one of a directory's lists. */
  public static void store(List<Opcode> opcodes, Directory fields, int tag) {
    ByteArrayOutputStream list = new ByteArrayOutputStream();
    list.writeBytes(Bytes.bigEndian(opcodes.size()));
    for (Opcode opcode : opcodes) {
      opcode.header.forEach(word -> list.writeBytes(Bytes.bigEndian(word)));
      list.writeBytes(Bytes.bigEndian(opcode.content.capacity()));
      byte[] content = new byte[opcode.content.capacity()];
      opcode.content.get(0, content);
      list.writeBytes(content);
    }
    fields.fields().remove(tag);
    if (!opcodes.isEmpty()) {
      fields.put(tag, Field.of(Field.UNDEFINED, list.toByteArray()));
    }
  }
}
