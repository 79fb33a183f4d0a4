package achromat.formats.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.formats.internal.io.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The few edits that XMP needs to move between formats. They are made on its bytes, read as
 * Latin-1, so that all else stays exactly as it was.
 */
public final class Xmp {
  private static final String POINTER = "HasExtendedXMP";

  /** The namespaces whose properties point at what follows a JPEG's first picture. */
  private static final List<String> ATTACHMENTS =
      List.of(
          "http://ns.adobe.com/hdr-gain-map/1.0/",
          "http://ns.google.com/photos/1.0/container/",
          "http://ns.google.com/photos/dd/1.0/device/");

  private static final String OURS = "urn:achromat:xmp:1/";
  private static final String CAMERA = "http://ns.google.com/photos/1.0/camera/";
  private static final String NAME = "[\\w.-]{0,64}+";

  private Xmp() {}

  /** The packet without its pointers to gain maps, depth maps and video. */
  public static byte[] withoutAttachments(byte[] packet) {
    String text = new String(packet, ISO_8859_1);
    for (String namespace : ATTACHMENTS) {
      text = remove(text, namespace, NAME);
    }
    return Bytes.of(remove(text, CAMERA, "(?:MotionPhoto|MicroVideo)" + NAME));
  }

  static byte[] withoutOrientation(byte[] packet) {
    return Bytes.of(
        remove(new String(packet, ISO_8859_1), "http://ns.adobe.com/tiff/1.0/", "Orientation"));
  }

  /**
   * The packet for a developed picture: without the settings that Camera Raw would apply again, and
   * without the raw file's media type, by which ImageMagick would take a TIFF for a DNG.
   */
  public static byte[] withoutRawSettings(byte[] packet) {
    String text =
        remove(new String(packet, ISO_8859_1), "http://purl.org/dc/elements/1.1/", "format");
    return Bytes.of(remove(text, "http://ns.adobe.com/camera-raw-settings/1.0/", NAME));
  }

  /** The packet, which may be empty, with a note that this version of achromat corrected it. */
  static byte[] withCorrection(byte[] packet, String version) {
    String text = packet.length == 0 ? wrapped("") : new String(packet, ISO_8859_1);
    if (text.contains(OURS)) {
      text =
          text.replaceAll(
              "<rdf:Description rdf:about=\"[^\"<]{0,200}\" xmlns:achromat=[^<>]{0,200}/>", "");
    }
    // An editor may have rewritten an earlier note in another form.
    text = remove(text, OURS, NAME);
    int at = text.lastIndexOf("</rdf:RDF>");
    if (at < 0) {
      return packet;
    }
    // All of a packet's descriptions must be about the same thing.
    Matcher about = Pattern.compile("rdf:about=[\"']([^\"'<]{0,200})[\"']").matcher(text);
    return Bytes.of(
        text.substring(0, at)
            + ("<rdf:Description rdf:about=\"" + (about.find() ? about.group(1) : "") + "\"")
            + (" xmlns:achromat=\"" + OURS + "\" achromat:CorrectedBy=\"achromat\"")
            + (" achromat:Version=\"" + version + "\"/>")
            + text.substring(at));
  }

  static boolean hasCorrection(byte[] packet) {
    return new String(packet, ISO_8859_1).contains(OURS);
  }

  private static String wrapped(String descriptions) {
    return "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">"
        + "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">"
        + descriptions
        + "</rdf:RDF></x:xmpmeta>";
  }

  /** One packet with the descriptions of both parts of a JPEG's XMP. */
  public static byte[] merge(byte[] packet, byte[] extension) {
    String main = remove(new String(packet, ISO_8859_1), "http://ns.adobe.com/xmp/note/", POINTER);
    String extra = new String(extension, ISO_8859_1);
    int root = extra.indexOf("<rdf:RDF");
    int start = extra.indexOf('>', root) + 1;
    int end = extra.lastIndexOf("</rdf:RDF>");
    int at = main.lastIndexOf("</rdf:RDF>");
    if (root < 0 || end < start || at < 0) {
      return Bytes.of(main);
    }
    return Bytes.of(main.substring(0, at) + extra.substring(start, end) + main.substring(at));
  }

  /** A packet as a JPEG's extension holds it. */
  public static byte[] withoutWrapper(byte[] packet) {
    return Bytes.of(
        new String(packet, ISO_8859_1).replaceAll("<\\?xpacket[^>]{0,200}>", "").trim());
  }

  /** A packet that says only that the rest is in {@code extension}. */
  public static byte[] pointerTo(byte[] extension) {
    return Bytes.of(
        wrapped(
            "<rdf:Description rdf:about=\"\" xmlns:xmpNote=\"http://ns.adobe.com/xmp/note/\""
                + (" xmpNote:" + POINTER + "=\"" + digest(extension) + "\"/>")));
  }

  /** The 32 digits by which {@code packet} knows its extension. */
  public static String extensionId(byte[] packet, byte[] extension) {
    Matcher id =
        Pattern.compile(POINTER + "\\W{1,8}(\\p{XDigit}{32})")
            .matcher(new String(packet, ISO_8859_1));
    return id.find() ? id.group(1) : digest(extension);
  }

  private static String digest(byte[] extension) {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("MD5").digest(extension));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has MD5", e);
    }
  }

  /** Removes properties, whether they are written as attributes or as elements. */
  private static String remove(String text, String namespace, String names) {
    Matcher declared =
        Pattern.compile("xmlns:(" + NAME + ")=[\"']" + Pattern.quote(namespace)).matcher(text);
    if (!declared.find()) {
      return text;
    }
    String name = Pattern.quote(declared.group(1)) + ":" + names;
    Matcher element = Pattern.compile("<(" + name + ")[^<>]*+>").matcher(text);
    StringBuilder kept = new StringBuilder();
    int at = 0;
    while (element.find(at)) {
      String closing = "</" + element.group(1) + ">";
      boolean empty = element.group().endsWith("/>");
      int end = empty ? element.end() : text.indexOf(closing, element.end());
      if (end < 0) {
        break;
      }
      kept.append(text, at, element.start());
      at = empty ? end : end + closing.length();
    }
    kept.append(text, at, text.length());
    return kept.toString().replaceAll("\\s" + name + "\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')", "");
  }
}
