package achromat.formats.internal.metadata;

import achromat.formats.internal.io.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;

/** Lays out TIFF directories, each after those that it points to. */
public final class TiffBuilder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteOrder order;
  private final int word;

  /** Continues {@code start}, whose own offsets stay true but for the header's. */
  public TiffBuilder(ByteOrder order, boolean big, byte[] start) {
    this.order = order;
    this.word = big ? 8 : 4;
    out.writeBytes(Arrays.copyOf(start, Math.max(2 * word, start.length)));
  }

  public TiffBuilder(ByteOrder order) {
    this(order, false, new byte[0]);
  }

  /** Adds bytes at an even offset, and returns it. */
  public int add(byte[] bytes) {
    if (out.size() % 2 == 1) {
      out.write(0);
    }
    int offset = out.size();
    out.writeBytes(bytes);
    return offset;
  }

  /** Adds a directory, and returns its offset. */
  public int add(Directory directory) {
    return add(directory, Map.of());
  }

  /** Adds a directory, some of whose values are already there, at offsets given by tag. */
  public int add(Directory directory, Map<Integer, Integer> placed) {
    int count = directory.fields().size();
    ByteBuffer table = ByteBuffer.allocate((word == 8 ? 8 : 2) + count * (4 + 2 * word) + word);
    table.order(order);
    if (word == 8) {
      table.putLong(count);
    } else {
      table.putShort((short) count);
    }
    for (Map.Entry<Integer, Field> entry : directory.fields().entrySet()) {
      Field field = entry.getValue().terminated();
      byte[] value = field.bytes(order);
      putWord(
          table.putShort(entry.getKey().shortValue()).putShort((short) field.type()),
          field.count());
      Integer offset = placed.get(entry.getKey());
      if (value.length <= word) {
        table.put(Arrays.copyOf(value, word));
      } else {
        putWord(table, offset == null ? add(value) : offset);
      }
    }
    putWord(table, directory.next());
    return add(table.array());
  }

  /** All that was added, then {@code first}, to which the header points. */
  public byte[] finish(Directory first) {
    int offset = add(first);
    ByteBuffer all = ByteBuffer.wrap(out.toByteArray()).order(order);
    all.put(Bytes.of(order.equals(ByteOrder.BIG_ENDIAN) ? "MM" : "II"));
    if (word == 8) {
      all.putShort((short) 43).putShort((short) 8).putShort((short) 0);
    } else {
      all.putShort((short) 42);
    }
    putWord(all, offset);
    return all.array();
  }

  private void putWord(ByteBuffer buffer, long value) {
    if (word == 8) {
      buffer.putLong(value);
    } else {
      buffer.putInt((int) value);
    }
  }
}
