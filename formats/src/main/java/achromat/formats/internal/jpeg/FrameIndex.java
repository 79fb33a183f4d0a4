package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.TiffStructure;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The Multi-Picture Format's index (CIPA DC-007), through which a JPEG points at its gain map,
 * previews and further frames. Its offsets change with the length of the first picture.
 */
public final class FrameIndex {
  static final String SIGNATURE = "MPF\0";

  private static final int ENTRIES = 0xb002;
  private static final int ENTRY_BYTES = 16;
  private static final int MULTI_FRAME = 0x02;

  private FrameIndex() {}

  /** The index with its offsets counted from {@code end}; empty if it points at nothing. */
  static byte[] read(byte[] file, JpegLayout.Segment segment, int end, List<String> warnings) {
    byte[] index = Bytes.from(segment.content(file), SIGNATURE.length());
    try {
      ByteBuffer entries = entries(index);
      for (int at = ENTRY_BYTES; at + ENTRY_BYTES <= entries.capacity(); at += ENTRY_BYTES) {
        long start =
            Integer.toUnsignedLong(entries.getInt(at + 8)) + segment.start() + SIGNATURE.length();
        FormatException.require(
            start >= end
                && start + Math.max(2, entries.getInt(at + 4)) <= file.length
                && file[(int) start] == -1,
            "a frame is missing");
        entries.putInt(at + 8, (int) (start - end));
      }
      return index;
    } catch (FormatException e) {
      warnings.add("a gain map or further frames are missing or cut short, and were dropped");
      return new byte[0];
    }
  }

  /** Whether the index lists views or frames of their own, beyond previews and gain maps. */
  public static boolean hasFrames(byte[] index) {
    ByteBuffer entries = entries(index);
    for (int at = ENTRY_BYTES; at + ENTRY_BYTES <= entries.capacity(); at += ENTRY_BYTES) {
      if (((entries.getInt(at) >> 16) & 0xff) == MULTI_FRAME) {
        return true;
      }
    }
    return false;
  }

  /** The segment for a first picture with so many bytes before and after it. */
  static byte[] segment(byte[] stored, long before, long after) {
    byte[] index = stored.clone();
    ByteBuffer entries = entries(index);
    entries.putInt(4, (int) (before + 4 + SIGNATURE.length() + index.length + after));
    for (int at = ENTRY_BYTES; at + ENTRY_BYTES <= entries.capacity(); at += ENTRY_BYTES) {
      entries.putInt(at + 8, (int) (entries.getInt(at + 8) + index.length + after));
    }
    return JpegLayout.segment(JpegLayout.APP + 2, Bytes.of(SIGNATURE), index);
  }

  /** A live view of the entries. */
  private static ByteBuffer entries(byte[] index) {
    TiffStructure tiff = new TiffStructure(new Source(index));
    Field field = tiff.first().fields().get(ENTRIES);
    if (field == null || field.bytes().length < ENTRY_BYTES) {
      throw FormatException.corrupt("no list of frames");
    }
    ByteBuffer header = ByteBuffer.wrap(index).order(tiff.order());
    int table = header.getInt(4);
    FormatException.require(
        header.getShort(2) == 42 && field.offset() >= table + 2L + 12 * header.getChar(table),
        "the list of frames is misplaced");
    return ByteBuffer.wrap(index)
        .slice((int) field.offset(), field.bytes().length)
        .order(tiff.order());
  }
}
