package achromat.formats.internal.jpeg;

import achromat.core.internal.Tiles;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells a JPEG with an untidy end from one with pixels missing. Some phones write no end marker,
 * and some cameras put stray bytes before it.
 */
final class JpegEnding {
  /** Libjpeg reads this far ahead, and does not count those bytes as stray. */
  private static final int FEW = 8;

  private JpegEnding() {}

  /**
   * A file with no end marker, given one where its last scan ends; or the very same file. Libjpeg
   * then tells whether that scan is whole.
   */
  static byte[] closed(byte[] file) {
    JpegLayout layout = JpegLayout.unfinished(file);
    if (layout.end() >= 2
        && file[layout.end() - 2] == -1
        && (file[layout.end() - 1] & 0xff) == JpegLayout.END) {
      return file;
    } else if (!hasEveryScan(file, layout)) {
      throw FormatException.truncated();
    }
    // A download or a recovery that broke off is often filled with zeros, which would decode.
    int end = layout.end();
    while (end > FEW && Arrays.equals(file, end - 3, end, new byte[3], 0, 3)) {
      end--;
    }
    return Bytes.join(Arrays.copyOf(file, end), new byte[] {-1, (byte) JpegLayout.END});
  }

  /** Whether each coefficient of each channel has had a scan of its last bit. */
  static boolean hasEveryScan(byte[] file, JpegLayout layout) {
    Set<Integer> done = new HashSet<>();
    boolean progressive = layout.frame().marker() == JpegLayout.FRAME + 2;
    for (JpegLayout.Segment segment : layout.segments()) {
      int length = segment.end() - segment.start();
      if (segment.marker() == JpegLayout.SCAN
          && length >= 6
          && (!progressive || (file[segment.end() - 1] & 15) == 0)) {
        int last = progressive ? Math.min(63, file[segment.end() - 2]) : 63;
        for (int at = segment.start() + 1; at < segment.end() - 3; at += 2) {
          for (int k = progressive ? file[segment.end() - 3] & 0xff : 0; k <= last; k++) {
            done.add(64 * file[at] + k);
          }
        }
      }
    }
    return done.size() >= 64 * file[layout.frame().start() + 5];
  }

  /**
   * Whether the bytes that libjpeg left over before the end marker are padding. After damage it
   * loses count of the blocks, and what is left over is then the picture's own last ones.
   */
  static boolean isPadding(byte[] file, int count) {
    JpegLayout layout = JpegLayout.of(file);
    int end = layout.end() - 2;
    return count <= FEW
        || IntStream.range(Math.max(0, end - count), end).allMatch(i -> file[i] == file[end - 1])
        || (layout.frame().marker() < JpegLayout.FRAME + 2
            ? !new HuffmanScan(file, layout).endsWithItsBlocks()
            : lastBandIsSound(file, layout));
  }

  /**
   * A progressive file's last scan mostly adds one low bit to coefficients that are there already,
   * so even damage to it loses no part of the picture. One that brings a new band is checked.
   */
  private static boolean lastBandIsSound(byte[] file, JpegLayout layout) {
    JpegLayout.Segment scan = layout.segments().get(layout.segments().size() - 1);
    if (scan.marker() != JpegLayout.SCAN) {
      return false;
    }
    boolean refines = (file[scan.end() - 1] & 0xf0) != 0;
    int first = file[scan.end() - 3];
    return refines
        || (first > 0
            && new HuffmanScan(file, layout)
                .bandEndsAfter(lastBlocks(file, layout, scan), first, file[scan.end() - 2]));
  }

  /** How many blocks a scan of one channel has after its last restart marker. */
  private static int lastBlocks(byte[] file, JpegLayout layout, JpegLayout.Segment scan) {
    ByteBuffer frame = ByteBuffer.wrap(layout.frame().content(file));
    int own = 0x11;
    int across = 1;
    int down = 1;
    for (int at = 6; at + 3 <= frame.capacity(); at += 3) {
      int sampling = frame.get(at + 1) & 0xff;
      own = frame.get(at) == file[scan.start() + 1] ? sampling : own;
      across = Math.max(across, sampling >> 4);
      down = Math.max(down, sampling & 15);
    }
    int blocks =
        Tiles.ceilDiv(frame.getChar(3) * (own >> 4), 8 * across)
            * Tiles.ceilDiv(frame.getChar(1) * (own & 15), 8 * down);
    int interval = 0;
    for (JpegLayout.Segment segment : layout.segments()) {
      if (segment.marker() == JpegLayout.INTERVAL) {
        interval = ByteBuffer.wrap(file).getChar(segment.start());
      }
    }
    return interval == 0 ? blocks : (blocks - 1) % interval + 1;
  }
}
