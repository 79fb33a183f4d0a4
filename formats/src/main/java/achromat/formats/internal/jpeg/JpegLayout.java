package achromat.formats.internal.jpeg;

import achromat.core.Region;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the parts of a JPEG's first picture lie.
 *
 * @param end the offset just past its last marker
 */
public record JpegLayout(List<Segment> segments, int end) {
  static final int FRAME = 0xc0;
  static final int HUFFMAN = 0xc4;
  static final int RESTART = 0xd0;
  static final int START = 0xd8;
  static final int END = 0xd9;
  static final int SCAN = 0xda;
  static final int STEPS = 0xdb;
  static final int INTERVAL = 0xdd;
  static final int APP = 0xe0;
  static final int COMMENT = 0xfe;

  /** A marker, and where its content lies. */
  public record Segment(int marker, int start, int end) {
    boolean isFrame() {
      return marker >> 4 == 0xc && marker != HUFFMAN && marker != 0xc8 && marker != 0xcc;
    }

    public byte[] content(byte[] file) {
      return Arrays.copyOfRange(file, start, end);
    }
  }

  /** Walks to the end of the picture, so that a truncated file is known before it is decoded. */
  public static JpegLayout of(byte[] file) {
    return walk(file, END);
  }

  /** The segments up to the first scan's header. */
  static JpegLayout head(byte[] file) {
    return walk(file, SCAN);
  }

  /**
   * As {@link #of}, but a picture with no end marker ends where its last scan does: with the file,
   * or at the first thing that is no part of a JPEG.
   */
  static JpegLayout unfinished(byte[] file) {
    JpegLayout layout = head(file);
    List<Segment> segments = new ArrayList<>(layout.segments());
    if (segments.isEmpty() || segments.get(segments.size() - 1).marker() != SCAN) {
      return layout;
    }
    while (true) {
      int past = findMarker(file, segments.get(segments.size() - 1).end());
      int marker = past < 0 ? 0 : file[past - 1] & 0xff;
      int length = past < 0 || past + 2 > file.length ? 0 : ByteBuffer.wrap(file).getChar(past);
      if (marker == END) {
        return new JpegLayout(segments, past);
      } else if (marker == START || length < 2 || length > file.length - past) {
        int scans = segments.stream().map(Segment::marker).toList().lastIndexOf(SCAN) + 1;
        int next = findMarker(file, segments.get(scans - 1).end());
        return new JpegLayout(segments.subList(0, scans), next < 0 ? file.length : next - 2);
      }
      segments.add(new Segment(marker, past + 2, past + length));
    }
  }

  /** The picture's size, found by stepping from header to header. */
  public static Region size(Source source) {
    for (long at = 2; ; ) {
      ByteBuffer head = source.buffer(at, 9);
      FormatException.require(head.get(0) == -1, "a marker is missing");
      if (new Segment(head.get(1) & 0xff, 0, 0).isFrame()) {
        return Region.of(head.getChar(7), head.getChar(5));
      }
      at += head.get(1) == -1 ? 1 : 2 + head.getChar(2);
    }
  }

  private static JpegLayout walk(byte[] file, int last) {
    List<Segment> segments = new ArrayList<>();
    int at = 2;
    while (true) {
      at = findMarker(file, at);
      if (at < 0) {
        throw FormatException.truncated();
      }
      int marker = file[at - 1] & 0xff;
      if (marker == END) {
        return new JpegLayout(segments, at);
      }
      int length = at + 2 > file.length ? 2 : ByteBuffer.wrap(file).getChar(at);
      FormatException.require(length >= 2, "a segment has no length");
      if (length > file.length - at) {
        throw FormatException.truncated();
      }
      segments.add(new Segment(marker, at + 2, at + length));
      at += length;
      if (marker == last) {
        return new JpegLayout(segments, at);
      }
    }
  }

  /** The offset past the next marker that is not part of a scan; -1 if there is none. */
  private static int findMarker(byte[] file, int from) {
    for (int i = from; i < file.length - 1; i++) {
      if (file[i] == -1) {
        int code = file[i + 1] & 0xff;
        if (code >= FRAME && code != 0xff && (code < RESTART || code >= START)) {
          return i + 2;
        }
      }
    }
    return -1;
  }

  /** The header that gives the precision, the size and the components. */
  public Segment frame() {
    for (Segment segment : segments) {
      if (segment.isFrame() && segment.end() - segment.start() >= 9) {
        return segment;
      }
    }
    throw FormatException.corrupt("no frame header");
  }

  /** A whole segment. */
  public static byte[] segment(int marker, byte[]... parts) {
    byte[] content = Bytes.join(parts);
    return Bytes.join(Bytes.bigEndian(0xff << 24 | marker << 16 | (content.length + 2)), content);
  }
}
