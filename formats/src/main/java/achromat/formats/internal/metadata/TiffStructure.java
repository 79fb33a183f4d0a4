package achromat.formats.internal.metadata;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Reads the directories of a TIFF, a BigTIFF, a DNG or an EXIF block. */
public final class TiffStructure {
  private static final int MOST_PICTURES = 6;

  private final Source source;
  private final ByteOrder order;
  private final int word;

  /** Fields may overlap, so a small file could otherwise ask for any amount of memory. */
  private long budget;

  private boolean intact = true;

  public TiffStructure(Source source) {
    byte[] head = source.bytes(0, 8);
    FormatException.require(
        Bytes.match(head, 0, "II") || Bytes.match(head, 0, "MM"), "no TIFF header");
    this.source = source;
    this.order = head[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    this.word = ByteBuffer.wrap(head).order(order).getShort(2) == 43 ? 8 : 4;
    this.budget = 8 * source.length();
  }

  public Source source() {
    return source;
  }

  public ByteOrder order() {
    return order;
  }

  /** Whether all that was asked for so far was in the file. */
  public boolean intact() {
    return intact;
  }

  public Directory first() {
    return at(word(buffer(word, word), 0));
  }

  /** The directory that a field points to. Metadata that is damaged counts as empty. */
  Directory child(Directory parent, int tag) {
    try {
      long offset = (long) parent.number(tag, 0);
      return offset == 0 ? new Directory() : at(offset);
    } catch (FormatException e) {
      intact = false;
      return new Directory();
    }
  }

  /** A directory, without those fields whose values are not in the file. */
  Directory at(long offset) {
    int counter = word == 8 ? 8 : 2;
    long count = word == 8 ? buffer(offset, 8).getLong() : buffer(offset, 2).getChar();
    FormatException.require(count >= 0 && count <= 0xffff, "a directory is too long");
    int size = 4 + 2 * word;
    ByteBuffer entries = buffer(offset + counter, count * size);
    NavigableMap<Integer, Field> fields = new TreeMap<>();
    for (int at = 0; at < entries.capacity(); at += size) {
      int type = entries.getChar(at + 2);
      long values = word(entries, at + 4);
      long length = values * Field.size(type);
      long inline = offset + counter + at + 4 + word;
      long start = length <= word ? inline : word(entries, at + 4 + word);
      if (values > 0 && values <= source.length() && length > 0 && source.holds(start, length)) {
        fields.put((int) entries.getChar(at), new Field(type, bytes(start, length), order, start));
      } else if (length != 0) {
        intact = false;
      }
    }
    long end = offset + counter + count * size;
    return new Directory(fields, source.holds(end, word) ? word(buffer(end, word), 0) : 0);
  }

  /** The first directory, those that it lists as its own, and the few that follow it. */
  public List<Directory> pictures() {
    Directory page = first();
    List<Directory> found = new ArrayList<>(List.of(page));
    double[] children = page.numbers(Tags.SUB_DIRECTORIES);
    try {
      for (int i = 0; i < Math.min(children.length, MOST_PICTURES); i++) {
        found.add(at((long) children[i]));
      }
      Set<Long> seen = new HashSet<>();
      while (page.next() != 0 && seen.size() < MOST_PICTURES && seen.add(page.next())) {
        page = at(page.next());
        found.add(page);
      }
    } catch (FormatException e) {
      intact = false;
    }
    return found;
  }

  /** One picture as a classic TIFF, for a reader that knows no other picture and no BigTIFF. */
  public Source classicWithOnly(Directory picture) {
    Directory storage = picture.only(tag -> tag < Tags.XMP && tag != Tags.SUB_DIRECTORIES);
    storage
        .fields()
        .replaceAll(
            (tag, field) ->
                field.type() >= Field.LONG8 ? Field.of(Field.LONG, picture.numbers(tag)) : field);
    return new Source(new TiffBuilder(order, false, source.bytes()).finish(storage));
  }

  private long word(ByteBuffer buffer, int at) {
    return word == 8 ? buffer.getLong(at) : Integer.toUnsignedLong(buffer.getInt(at));
  }

  private ByteBuffer buffer(long at, long count) {
    return ByteBuffer.wrap(bytes(at, count)).order(order);
  }

  private byte[] bytes(long at, long count) {
    if (!source.holds(at, count)) {
      throw FormatException.truncated();
    }
    budget -= count;
    FormatException.require(budget >= 0, "its directories overlap");
    return source.bytes(at, count);
  }
}
