package achromat.formats.internal.metadata;

import achromat.core.internal.Release;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that a file holds besides pixels, as the bytes that it held, so that nothing is retyped. */
public final class Metadata {
  public static final Metadata NONE = new Metadata(Map.of());

  public enum Kind {
    /** A small TIFF structure with no picture. */
    EXIF,
    ICC,
    XMP,
    /** The XMP that did not fit a JPEG's first segment, joined. */
    EXTENDED_XMP,
    /** Photoshop's image resources, which hold IPTC. */
    PHOTOSHOP,
    COMMENT,
    /** Pixels an inch across and down, as two doubles. */
    DENSITY,
    /** A whole application segment that only a JPEG can hold. */
    JPEG_SEGMENT,
    /** The MPF segment's content, its offsets counted from the start of the trailer. */
    JPEG_INDEX,
    /** What follows a JPEG's first picture: gain maps, further frames, video. */
    JPEG_TRAILER,
    /** A JPEG's quantisation tables, luma first, each of 64 bytes in zigzag order. */
    JPEG_STEPS,
    /** The type and content of a chunk that only a PNG can hold. */
    PNG_CHUNK,
    /** A TIFF structure with the fields that only a DNG can hold. */
    DNG_FIELDS
  }

  private final Map<Kind, List<byte[]>> blocks;

  private Metadata(Map<Kind, List<byte[]>> blocks) {
    this.blocks = blocks;
  }

  /** For a preview: the colour profile alone, unless it is one of the large ones with tables. */
  public Metadata colourOnly() {
    return NONE.with(Kind.ICC, get(Kind.ICC).filter(icc -> icc.length <= 4096).orElse(new byte[0]));
  }

  /** Whether the XMP says that achromat corrected the picture. */
  public boolean saysCorrected() {
    return get(Kind.XMP).filter(Xmp::hasCorrection).isPresent();
  }

  /** With a note in the XMP that this version of achromat corrected the picture. */
  public Metadata corrected() {
    return with(Kind.XMP, Xmp.withCorrection(get(Kind.XMP).orElse(new byte[0]), Release.version()));
  }

  public List<byte[]> all(Kind kind) {
    return blocks.getOrDefault(kind, List.of());
  }

  public boolean has(Kind kind) {
    return !all(kind).isEmpty();
  }

  public Optional<byte[]> get(Kind kind) {
    return has(kind) ? Optional.of(all(kind).get(0)) : Optional.empty();
  }

  /** With {@code block} in place of those of its kind. An empty block is none. */
  public Metadata with(Kind kind, byte[] block) {
    return with(kind, block.length == 0 ? List.of() : List.of(block));
  }

  public Metadata with(Kind kind, List<byte[]> replacement) {
    Map<Kind, List<byte[]>> next = new HashMap<>(blocks);
    next.put(kind, List.copyOf(replacement));
    return new Metadata(next);
  }

  public Metadata without(Kind kind) {
    return with(kind, List.of());
  }

  public Metadata withDensity(double across, double down) {
    return across > 0 && down > 0
        ? with(Kind.DENSITY, ByteBuffer.allocate(16).putDouble(across).putDouble(down).array())
        : this;
  }

  /** Pixels an inch, across for axis 0 and down for 1; 0 if unknown. */
  public double density(int axis) {
    return has(Kind.DENSITY) ? ByteBuffer.wrap(all(Kind.DENSITY).get(0)).getDouble(8 * axis) : 0;
  }
}
