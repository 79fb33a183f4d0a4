package achromat.formats.internal.jpeg;

import java.util.ArrayList;
import java.util.List;

/** Steps through the last scan of a JPEG, without working out any pixel. */
final class HuffmanScan {
  private static final int AC = 0x10;

  private final byte[] file;
  private final int end;

  /** For each block of a unit, its tables of the first coefficient and of the others. */
  private final List<char[]> tables = new ArrayList<>();

  private int at;
  private long bits;

  /** How many bits are held; negative once more have been taken than there were. */
  private int held;

  HuffmanScan(byte[] file, JpegLayout layout) {
    this.file = file;
    end = layout.end() - 2;
    JpegLayout.Segment scan = layout.segments().get(layout.segments().size() - 1);
    byte[] frame = layout.frame().content(file);
    int channels = (scan.end() - scan.start() - 4) / 2;
    for (int c = 0; c < Math.min(channels, (frame.length - 6) / 3); c++) {
      int ids = file[scan.start() + 2 + 2 * c];
      char[] first = HuffmanTables.of(file, layout, (ids >> 4) & 15);
      char[] others = HuffmanTables.of(file, layout, AC | (ids & 15));
      int sampling = frame[7 + 3 * c];
      for (int left = channels == 1 ? 1 : ((sampling >> 4) & 15) * (sampling & 15);
          left > 0;
          left--) {
        tables.addAll(List.of(first, others));
      }
    }
    at = scan.end();
    for (int i = at; i < end - 1; i++) {
      at = file[i] == -1 && (file[i + 1] & 0xf8) == JpegLayout.RESTART ? i + 2 : at;
    }
  }

  /** Whether whole blocks lead exactly to the end marker, but for the ones that fill a byte. */
  boolean endsWithItsBlocks() {
    for (int block = 0; !tables.isEmpty() && held >= 0; block = (block + 2) % tables.size()) {
      refill();
      if (at >= end && held < 8 && (~bits & ((1 << held) - 1)) == 0) {
        return true;
      }
      skip(tables.get(block));
      for (int k = 1; k < 64 && held >= 0; k++) {
        int symbol = skip(tables.get(block + 1));
        k = (symbol & 15) == 0 && symbol != 0xf0 ? 64 : k + (symbol >> 4);
      }
    }
    return false;
  }

  /**
   * Whether a progressive scan's new band of coefficients, {@code first} to {@code last}, ends
   * after so many blocks as an encoder ends it: with no run left over, and ones to fill the byte.
   */
  boolean bandEndsAfter(int blocks, int first, int last) {
    int left = blocks;
    for (; left > 0 && held >= 0 && !tables.isEmpty(); left--) {
      for (int k = first; k <= last && held >= 0; k++) {
        int symbol = skip(tables.get(1));
        if ((symbol & 15) == 0 && symbol != 0xf0) {
          // The band ends here, and is empty in a run of further blocks.
          int size = symbol >> 4;
          held -= size;
          left -= (1 << size) - 1 + (int) ((bits >>> Math.max(0, held)) & ((1 << size) - 1));
          break;
        }
        k += symbol >> 4;
      }
    }
    return left == 0 && held >= 0 && ((~bits >>> (held - held % 8)) & ((1 << held % 8) - 1)) == 0;
  }

  /** Takes a code and the bits that follow it, and gives its symbol. */
  private int skip(char[] table) {
    refill();
    int entry = table[(int) (held >= 16 ? bits >>> (held - 16) : bits << (16 - held)) & 0xffff];
    held = entry == 0 ? -1 : held - (entry >> 8) - (entry & 15);
    return entry & 0xff;
  }

  private void refill() {
    for (; held >= 0 && held <= 48 && at < end; held += 8) {
      bits = bits << 8 | (file[at] & 0xff);
      at += file[at] == -1 ? 2 : 1;
    }
  }
}
