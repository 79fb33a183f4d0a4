package achromat.formats.internal.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.core.Depth;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.io.Zlib;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Photoshop;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.JdkCodecs;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;

/** Checks a PNG's chunks and takes its metadata; the JDK decodes its pixels. */
public final class PngReader {
  public static final String SIGNATURE = "\211PNG\r\n\032\n";
  static final String XMP = "XML:com.adobe.xmp";
  static final String RAW_PROFILE = "Raw profile type ";

  /** Chunks that stay true of new pixels, though their names do not say so. */
  private static final Set<String> KEPT =
      Set.of("gAMA", "cHRM", "sRGB", "cICP", "mDCV", "cLLI", "tIME");

  private static final int MOST_METADATA = 64 << 20;

  private final List<String> warnings = new ArrayList<>();
  private final List<byte[]> others = new ArrayList<>();
  private Metadata found = Metadata.NONE;
  private int room = MOST_METADATA;

  private PngReader() {}

  public static Developed read(Source source) {
    ByteBuffer header = source.buffer(16, 10);
    long width = Integer.toUnsignedLong(header.getInt(0));
    long height = Integer.toUnsignedLong(header.getInt(4));
    Limits.check(
        width,
        height,
        (header.get(9) & 2) == 0 ? 1 : 3,
        header.get(8) > 8 ? Depth.SHORT : Depth.BYTE);
    // Deflate packs at most 1032 bytes into one.
    FormatException.require(
        width * height / (8 * 1032) <= source.length(), "too little data for its size");
    PngReader reader = new PngReader();
    reader.walk(source);
    Metadata metadata = reader.found.with(Kind.PNG_CHUNK, reader.others);
    return JdkCodecs.decode(JdkCodecs.reader("PNG"), source)
        .from(metadata, Format.PNG, reader.warnings);
  }

  private void walk(Source source) {
    String type = "";
    for (long at = SIGNATURE.length(); !type.equals("IEND"); ) {
      long length = Integer.toUnsignedLong(source.buffer(at, 4).getInt());
      byte[] chunk = source.bytes(at + 4, length + 4);
      type = new String(chunk, 0, 4, ISO_8859_1);
      CRC32 sum = new CRC32();
      sum.update(chunk);
      boolean intact = (int) sum.getValue() == source.buffer(at + 8 + length, 4).getInt();
      if (Character.isUpperCase(type.charAt(0))) {
        FormatException.require(intact, "a checksum is wrong");
      } else {
        try {
          FormatException.require(intact, "a checksum is wrong");
          take(type, chunk);
        } catch (FormatException | IllegalArgumentException e) {
          warnings.add("a damaged piece of metadata was dropped");
        }
      }
      at += length + 12;
    }
  }

  private void take(String type, byte[] chunk) {
    byte[] data = Bytes.from(chunk, 4);
    switch (type) {
      case "iCCP" -> found = found.with(Kind.ICC, inflate(data, Bytes.endOfText(data, 0) + 2));
      case "eXIf" -> exif(data);
      case "acTL" -> warnings.add("only the first frame was read; the animation was dropped");
      case "gmAP" -> warnings.add("the gain map was dropped");
      case "caBX" -> warnings.add("content credentials bound to the old pixels were dropped");
      case "tEXt", "zTXt", "iTXt" -> text(type, data, chunk);
      default -> {
        if (type.equals("pHYs") && data.length == 9 && data[8] == 1) {
          ByteBuffer metre = ByteBuffer.wrap(data);
          found = found.withDensity(metre.getInt(0) * 0.0254, metre.getInt(4) * 0.0254);
        } else if (KEPT.contains(type) || Character.isLowerCase(type.charAt(3))) {
          others.add(chunk);
        }
      }
    }
  }

  private void text(String type, byte[] data, byte[] chunk) {
    int end = Bytes.endOfText(data, 0);
    switch (new String(data, 0, end, ISO_8859_1)) {
      case XMP -> found = found.with(Kind.XMP, value(type, data, end));
      case "Comment" -> {
        byte[] value = value(type, data, end);
        byte[] utf8 = type.equals("iTXt") ? value : new String(value, ISO_8859_1).getBytes(UTF_8);
        found =
            found.with(
                Kind.COMMENT,
                Bytes.join(
                    found
                        .get(Kind.COMMENT)
                        .map(old -> Bytes.join(old, Bytes.of("\n")))
                        .orElse(new byte[0]),
                    utf8));
      }
      case RAW_PROFILE + "xmp" -> found = found.with(Kind.XMP, unhex(value(type, data, end)));
      case RAW_PROFILE + "exif", RAW_PROFILE + "APP1" -> exif(unhex(value(type, data, end)));
      case RAW_PROFILE + "iptc", RAW_PROFILE + "8bim" -> {
        byte[] block = unhex(value(type, data, end));
        byte[] before = found.get(Kind.PHOTOSHOP).orElse(new byte[0]);
        found =
            found.with(
                Kind.PHOTOSHOP,
                Bytes.match(block, 0, "8BIM")
                    ? Photoshop.withIptc(block, Photoshop.iptc(before))
                    : Photoshop.withIptc(before, block));
      }
      default -> others.add(chunk);
    }
  }

  private void exif(byte[] block) {
    found = found.with(Kind.EXIF, Exif.bare(block));
  }

  private byte[] value(String type, byte[] data, int keyEnd) {
    if (!type.equals("iTXt")) {
      return type.equals("zTXt") ? inflate(data, keyEnd + 2) : Bytes.from(data, keyEnd + 1);
    }
    int start = Bytes.endOfText(data, Bytes.endOfText(data, keyEnd + 3) + 1) + 1;
    return Bytes.match(data, keyEnd + 1, "\1") ? inflate(data, start) : Bytes.from(data, start);
  }

  private byte[] inflate(byte[] data, int start) {
    byte[] whole = Zlib.inflate(Bytes.from(data, start), room);
    room -= whole.length;
    FormatException.require(room > 0, "too much metadata");
    return whole;
  }

  /** ImageMagick's form of a block: its name, its length, then lines of hexadecimal digits. */
  private static byte[] unhex(byte[] text) {
    String[] parts = new String(text, ISO_8859_1).strip().split("\n", 3);
    FormatException.require(parts.length == 3, "no length");
    String digits = parts[2].replaceAll("\\s", "");
    int length = Math.min(Integer.parseInt(parts[1].strip()), digits.length() / 2);
    FormatException.require(length >= 0, "no length");
    return HexFormat.of().parseHex(digits, 0, 2 * length);
  }
}
