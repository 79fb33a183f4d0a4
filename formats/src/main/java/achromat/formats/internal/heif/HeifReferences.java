package achromat.formats.internal.heif;

import achromat.formats.internal.io.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Hides a HEIF file's tone-mapped items from libheif. Phones since iOS 18 add one to describe their
 * HDR gain map, and libheif before 1.18 refuses a whole file in which anything refers to one.
 */
public final class HeifReferences {
  /** A box of ISO/IEC 14496-12: where its type stands, and where its content ends. */
  private record Box(int type, int end) {
    int start() {
      return type + 4;
    }
  }

  private final ByteBuffer file;

  private HeifReferences(byte[] file) {
    this.file = ByteBuffer.wrap(file);
  }

  /** Changes the file in place. What is damaged is left for libheif to judge. */
  public static byte[] withoutToneMaps(byte[] file) {
    HeifReferences boxes = new HeifReferences(file);
    for (Box meta : boxes.within(0, file.length, "meta")) {
      Set<Integer> toneMaps = boxes.toneMaps(meta);
      for (Box references : boxes.within(meta.start() + 4, meta.end(), "iref")) {
        boxes.hide(references, toneMaps);
      }
    }
    return file;
  }

  private Set<Integer> toneMaps(Box meta) {
    Set<Integer> items = new HashSet<>();
    for (Box list : within(meta.start() + 4, meta.end(), "iinf")) {
      for (Box item : within(list.start() + 4 + idBytes(list, 1), list.end(), "infe")) {
        int size = idBytes(item, 3);
        int type = item.start() + 4 + size + 2;
        if (type + 4 <= item.end() && Bytes.match(file.array(), type, "tmap")) {
          items.add(id(item.start() + 4, size));
        }
      }
    }
    return items;
  }

  /**
   * An entry is an item, a count, and the items that it refers to. The entries are written again
   * without the tone maps. What that leaves over at the end of the box becomes a box of padding.
   */
  private void hide(Box references, Set<Integer> toneMaps) {
    int size = idBytes(references, 1);
    ByteBuffer kept = ByteBuffer.allocate(references.end() - references.start());
    for (Box entry : within(references.start() + 4, references.end(), "")) {
      List<Integer> targets = new ArrayList<>();
      for (int at = entry.start() + size + 2; at + size <= entry.end(); at += size) {
        if (!toneMaps.contains(id(at, size))) {
          targets.add(at);
        }
      }
      if (!targets.isEmpty() && !toneMaps.contains(id(entry.start(), size))) {
        kept.putInt(10 + size * (1 + targets.size())).put(file.array(), entry.type(), 4 + size);
        kept.putShort((short) targets.size());
        targets.forEach(at -> kept.put(file.array(), at, size));
      }
    }
    int end = references.start() + 4 + kept.position();
    if (references.end() - end >= 8) {
      file.put(references.start() + 4, kept.array(), 0, kept.position());
      file.putInt(references.type() - 4, end - references.type() + 4);
      file.putInt(end, references.end() - end).put(end + 4, Bytes.of("free"));
    }
  }

  /** Numbers are four bytes long from some version of a box on, and two before. */
  private int idBytes(Box box, int wideVersion) {
    return box.start() < box.end() && file.get(box.start()) >= wideVersion ? 4 : 2;
  }

  private int id(int at, int size) {
    return size == 4 ? file.getInt(at) : file.getChar(at);
  }

  /** The boxes in a range whose type starts so. */
  private List<Box> within(int start, int end, String type) {
    List<Box> boxes = new ArrayList<>();
    for (int at = start; at <= end - 8; ) {
      int size = file.getInt(at);
      if (size < 8 || size > end - at) {
        break;
      }
      if (Bytes.match(file.array(), at + 4, type)) {
        boxes.add(new Box(at + 4, at + size));
      }
      at += size;
    }
    return boxes;
  }
}
