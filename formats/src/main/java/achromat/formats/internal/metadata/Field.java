package achromat.formats.internal.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.formats.internal.io.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** One entry of a TIFF directory. */
public final class Field {
  public static final int BYTE = 1;
  static final int ASCII = 2;
  public static final int SHORT = 3;
  public static final int LONG = 4;
  public static final int RATIONAL = 5;
  public static final int UNDEFINED = 7;
  static final int SIGNED_LONG = 9;
  public static final int SIGNED_RATIONAL = 10;
  public static final int LONG8 = 16;

  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private final int type;
  private final byte[] stored;
  private final ByteBuffer data;
  private final long offset;

  /** A field whose value lay at {@code offset} of its file; 0 if nowhere. */
  public Field(int type, byte[] stored, ByteOrder order, long offset) {
    this.type = type;
    this.stored = stored;
    this.data = ByteBuffer.wrap(stored).order(order);
    this.offset = offset;
  }

  /** The bytes in one value of a type; 0 if it is unknown. */
  static int size(int type) {
    return type < SIZES.length ? SIZES[type] : 0;
  }

  public static Field of(int type, byte[] bytes) {
    return new Field(type, bytes, ByteOrder.BIG_ENDIAN, 0);
  }

  /** A field of an integer or rational type. */
  public static Field of(int type, double... values) {
    ByteBuffer data = ByteBuffer.allocate(size(type) * values.length);
    for (double value : values) {
      switch (type) {
        case BYTE -> data.put((byte) value);
        case SHORT -> data.putShort((short) value);
        case LONG8 -> data.putLong((long) value);
        case RATIONAL, SIGNED_RATIONAL -> {
          int scale = value == Math.rint(value) ? 1 : Math.abs(value) < 2000 ? 1_000_000 : 100;
          data.putInt((int) Math.round(value * scale)).putInt(scale);
        }
        default -> data.putInt((int) (long) value);
      }
    }
    return of(type, data.array());
  }

  public static Field of(String text) {
    return of(ASCII, (text + '\0').getBytes(UTF_8));
  }

  int type() {
    return type;
  }

  public long offset() {
    return offset;
  }

  int count() {
    return data.capacity() / size(type);
  }

  /** The value as it was stored. */
  public byte[] bytes() {
    return stored;
  }

  public byte[] bytes(ByteOrder order) {

    int word = type == RATIONAL || type == SIGNED_RATIONAL ? 4 : size(type);
    if (order.equals(data.order()) || word == 1) {
      return stored;
    }
    byte[] swapped = new byte[stored.length];
    for (int i = 0; i < stored.length; i++) {
      swapped[i] = stored[i ^ (word - 1)];
    }
    return swapped;
  }

  /** This field, with the zero that some cameras leave off the end of text. */
  Field terminated() {
    return type == ASCII && Bytes.endOfText(stored, 0) == stored.length
        ? of(ASCII, Arrays.copyOf(stored, stored.length + 1))
        : this;
  }

  String text() {
    return new String(bytes(), 0, Bytes.endOfText(bytes(), 0), UTF_8).strip();
  }

  double number(int index) {
    int at = index * size(type);
    return switch (type) {
      case SHORT -> data.getChar(at);
      case LONG, 13 -> unsigned(at);
      case RATIONAL -> unsigned(at) / unsigned(at + 4);
      case 6 -> data.get(at);
      case 8 -> data.getShort(at);
      case SIGNED_LONG -> data.getInt(at);
      case SIGNED_RATIONAL -> (double) data.getInt(at) / data.getInt(at + 4);
      case 11 -> data.getFloat(at);
      case 12 -> data.getDouble(at);
      case LONG8, 17, 18 -> (double) data.getLong(at);
      default -> data.get(at) & 0xff;
    };
  }

  private double unsigned(int at) {
    return (double) Integer.toUnsignedLong(data.getInt(at));
  }
}
