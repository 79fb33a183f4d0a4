package achromat.formats.internal.dng;

import achromat.core.Region;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.raw.Opcode;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sites that a DNG's first opcode list names as bad. */
final class DngDefects {
  private final List<Opcode> opcodes;
  private final Region active;
  private final int[] markers;
  private final BitSet bad = new BitSet();

  /** For the {@code active} part of the stored picture. */
  DngDefects(Directory picture, Region active) {
    this.active = active;
    opcodes = Opcode.list(picture, Tags.OPCODES_1);
    markers = contents(Opcode.FIX_BAD_CONSTANT, 4).mapToInt(content -> content.getInt(0)).toArray();
    contents(Opcode.FIX_BAD_LIST, 12).forEach(this::addList);
  }

  private Stream<ByteBuffer> contents(int kind, int leastBytes) {
    return opcodes.stream()
        .filter(opcode -> opcode.kind() == kind && opcode.content().capacity() >= leastBytes)
        .map(Opcode::content);
  }

  /** A count of points and one of rectangles, then their rows and columns. */
  private void addList(ByteBuffer list) {
    long points = Integer.toUnsignedLong(list.getInt(4));
    long rectangles = Integer.toUnsignedLong(list.getInt(8));
    FormatException.require(
        12 + 8 * points + 16 * rectangles <= list.capacity(),
        "its list of bad pixels is cut short");
    for (int k = 0, at = 12; k < points + rectangles; at += k++ < points ? 8 : 16) {
      long top = (long) list.getInt(at) - active.y();
      long left = (long) list.getInt(at + 4) - active.x();
      long bottom = k < points ? top + 1 : (long) list.getInt(at + 8) - active.y();
      long right =
          Math.min(
              active.width(), k < points ? left + 1 : (long) list.getInt(at + 12) - active.x());
      left = Math.max(0, left);
      for (long y = Math.max(0, top); y < Math.min(bottom, active.height()) && left < right; y++) {
        bad.set((int) (y * active.width() + left), (int) (y * active.width() + right));
      }
    }
  }

  /** Looks for the value that marks a bad site, in a run of stored ones that starts at a site. */
  void look(float[] stored, int from, int count, int site) {
    for (int marker : markers) {
      for (int i = 0; i < count; i++) {
        if (stored[from + i] == marker) {
          synchronized (bad) {
            bad.set(site + i);
          }
        }
      }
    }
  }

  /** Counted row by row in the active area. */
  BitSet sites() {
    return bad;
  }

  /** The stored values that mark a bad site. */
  IntStream markers() {
    return IntStream.of(markers);
  }

  /** Warns if the list asks for more than was done: for other steps, or for any if not mended. */
  void warn(boolean mended, List<String> warnings) {
    Set<Integer> done = mended ? Set.of(Opcode.FIX_BAD_CONSTANT, Opcode.FIX_BAD_LIST) : Set.of();
    if (opcodes.stream().anyMatch(opcode -> !done.contains(opcode.kind()))) {
      warnings.add("corrections that the DNG asks for before levelling were not applied");
    }
  }
}
