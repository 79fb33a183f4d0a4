package achromat.formats.internal.jpeg;

import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Xmp;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Metadata from and to a JPEG's application segments. */
public final class JpegMetadata {
  /** The most content in a segment. */
  static final int ROOM = 65533;

  private static final String JFIF = "JFIF\0";
  private static final String EXIF = "Exif\0\0";
  private static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
  private static final String EXTENDED_XMP = "http://ns.adobe.com/xmp/extension/\0";
  private static final String ICC = "ICC_PROFILE\0";
  private static final String PHOTOSHOP = "Photoshop 3.0\0";
  private static final String GAIN_MAP = "urn:iso:std:iso:ts:21496";
  private static final int EXTENSION_HEAD = EXTENDED_XMP.length() + 32 + 8;
  private static final int APP = JpegLayout.APP;

  private JpegMetadata() {}

  public static Metadata read(byte[] file, JpegLayout layout, List<String> warnings) {
    Metadata found = Metadata.NONE;
    NavigableMap<Integer, byte[]> profile = new TreeMap<>();
    NavigableMap<Integer, byte[]> extension = new TreeMap<>();
    ByteArrayOutputStream resources = new ByteArrayOutputStream();
    List<byte[]> comments = new ArrayList<>();
    List<byte[]> others = new ArrayList<>();
    boolean attached = true;
    for (JpegLayout.Segment segment : layout.segments()) {
      int app = segment.marker() - APP;
      if (app < 0) {
        continue;
      }
      byte[] data = segment.content(file);
      if (segment.marker() == JpegLayout.COMMENT) {
        comments.add(data);
      } else if (app == 0 && Bytes.match(data, 0, JFIF) && data.length >= 12) {
        double inch = data[7] == 1 ? 1 : data[7] == 2 ? 2.54 : 0;
        ByteBuffer fields = ByteBuffer.wrap(data);
        found = found.withDensity(inch * fields.getChar(8), inch * fields.getChar(10));
      } else if (app == 1 && Bytes.match(data, 0, "Exif\0") && !found.has(Kind.EXIF)) {
        found = found.with(Kind.EXIF, Bytes.from(data, EXIF.length()));
      } else if (app == 1 && Bytes.match(data, 0, XMP) && !found.has(Kind.XMP)) {
        found = found.with(Kind.XMP, Bytes.from(data, XMP.length()));
      } else if (app == 1 && Bytes.match(data, 0, EXTENDED_XMP) && data.length > EXTENSION_HEAD) {
        extension.put(
            ByteBuffer.wrap(data).getInt(EXTENSION_HEAD - 4), Bytes.from(data, EXTENSION_HEAD));
      } else if (app == 2 && Bytes.match(data, 0, ICC) && data.length > ICC.length() + 2) {
        profile.put(data[ICC.length()] & 0xff, Bytes.from(data, ICC.length() + 2));
      } else if (app == 2 && Bytes.match(data, 0, FrameIndex.SIGNATURE)) {
        found = found.with(Kind.JPEG_INDEX, FrameIndex.read(file, segment, layout.end(), warnings));
        attached = found.has(Kind.JPEG_INDEX);
      } else if (app == 13 && Bytes.match(data, 0, PHOTOSHOP)) {
        resources.writeBytes(Bytes.from(data, PHOTOSHOP.length()));
      } else if (app == 11 && Bytes.match(data, 0, "JP")) {
        String warning = "content credentials or other boxes bound to the old pixels were dropped";
        if (!warnings.contains(warning)) {
          warnings.add(warning);
        }
      } else if (app < 16 && !(app == 14 && Bytes.match(data, 0, "Adobe"))) {
        others.add(JpegLayout.segment(segment.marker(), data));
      }
    }
    if (!attached) {
      others.removeIf(segment -> Bytes.match(segment, 4, GAIN_MAP));
    }
    return found
        .with(Kind.ICC, Bytes.join(profile.values().toArray(new byte[0][])))
        .with(Kind.EXTENDED_XMP, Bytes.join(extension.values().toArray(new byte[0][])))
        .with(Kind.PHOTOSHOP, resources.toByteArray())
        .with(Kind.COMMENT, comments)
        .with(Kind.JPEG_SEGMENT, others)
        .with(Kind.JPEG_STEPS, JpegSteps.read(file, layout))
        .with(Kind.JPEG_TRAILER, attached ? trailer(file, layout.end()) : new byte[0]);
  }

  /** What follows the picture, unless it is only padding. */
  private static byte[] trailer(byte[] file, int end) {
    for (int i = end; i < file.length; i++) {
      if (file[i] != 0 && file[i] != -1 && file[i] != '\n' && file[i] != '\r') {
        return Bytes.from(file, end);
      }
    }
    return new byte[0];
  }

  /** The start of a file: all that comes before the frame index and the tables. */
  static byte[] write(Metadata metadata, List<String> warnings) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(new byte[] {-1, (byte) 0xd8});
    if (metadata.has(Kind.DENSITY) || !metadata.has(Kind.EXIF)) {
      ByteBuffer jfif = ByteBuffer.allocate(9).putShort((short) 0x0101);
      jfif.put((byte) (metadata.has(Kind.DENSITY) ? 1 : 0));
      for (int axis = 0; axis < 2; axis++) {
        jfif.putShort((short) Math.max(1, Math.min(65535, Math.round(metadata.density(axis)))));
      }
      out.writeBytes(JpegLayout.segment(APP, Bytes.of(JFIF), jfif.array()));
    }
    if (metadata.has(Kind.EXIF)) {
      out.writeBytes(JpegLayout.segment(APP + 1, Bytes.of(EXIF), exif(metadata, warnings)));
    }
    xmp(metadata, out);
    for (byte[] profile : metadata.all(Kind.ICC)) {
      List<byte[]> parts = split(profile, ROOM - ICC.length() - 2);
      if (parts.size() > 255) {
        throw new FormatException("the colour profile is too large for a JPEG; write a TIFF");
      }
      for (int i = 0; i < parts.size(); i++) {
        byte[] place = {(byte) (i + 1), (byte) parts.size()};
        out.writeBytes(JpegLayout.segment(APP + 2, Bytes.of(ICC), place, parts.get(i)));
      }
    }
    for (byte[] resources : metadata.all(Kind.PHOTOSHOP)) {
      for (byte[] part : split(resources, ROOM - PHOTOSHOP.length())) {
        out.writeBytes(JpegLayout.segment(APP + 13, Bytes.of(PHOTOSHOP), part));
      }
    }
    metadata.all(Kind.JPEG_SEGMENT).forEach(out::writeBytes);
    for (byte[] comment : metadata.all(Kind.COMMENT)) {
      for (byte[] part : split(comment, ROOM)) {
        out.writeBytes(JpegLayout.segment(JpegLayout.COMMENT, part));
      }
    }
    return out.toByteArray();
  }

  /** EXIF from other formats may not fit one segment: its largest fields then give way. */
  private static byte[] exif(Metadata metadata, List<String> warnings) {
    byte[] block = metadata.all(Kind.EXIF).get(0);
    int room = ROOM - EXIF.length();
    if (block.length <= room) {
      return block;
    }
    Exif exif = Exif.of(metadata);
    for (int most = room; exif.block().length > room; most /= 2) {
      int limit = most;
      for (Directory part : List.of(exif.main(), exif.exposure(), exif.gps(), exif.interop())) {
        part.fields().values().removeIf(field -> field.bytes().length > limit);
      }
    }
    warnings.add("EXIF is too large for a JPEG: its thumbnail or largest fields were dropped");
    return exif.block();
  }

  private static void xmp(Metadata metadata, ByteArrayOutputStream out) {
    if (!metadata.has(Kind.XMP)) {
      return;
    }
    byte[] packet = metadata.all(Kind.XMP).get(0);
    byte[] extension = metadata.get(Kind.EXTENDED_XMP).orElse(new byte[0]);
    if (packet.length > ROOM - XMP.length()) {
      extension = Xmp.withoutWrapper(packet);
      packet = Xmp.pointerTo(extension);
    }
    out.writeBytes(JpegLayout.segment(APP + 1, Bytes.of(XMP), packet));
    if (extension.length > 0) {
      byte[] head =
          Bytes.join(
              Bytes.of(EXTENDED_XMP + Xmp.extensionId(packet, extension)),
              Bytes.bigEndian(extension.length));
      int offset = 0;
      for (byte[] part : split(extension, ROOM - EXTENSION_HEAD)) {
        out.writeBytes(JpegLayout.segment(APP + 1, head, Bytes.bigEndian(offset), part));
        offset += part.length;
      }
    }
  }

  private static List<byte[]> split(byte[] data, int size) {
    List<byte[]> parts = new ArrayList<>();
    for (int at = 0; at < data.length; at += size) {
      parts.add(Arrays.copyOfRange(data, at, Math.min(data.length, at + size)));
    }
    return parts;
  }
}
