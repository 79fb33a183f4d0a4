package achromat.formats.internal.raw;

import achromat.core.Region;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.metadata.TiffStructure;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** The fields of a DNG that stay true when its samples are levelled and corrected. */
public final class DngFields {
  /**
   * The version and the camera's name; the default scale and crop; colour matrices and white
   * balance; baselines and hints; illuminants; the active area; the camera profile; opcodes that
   * follow levelling; the noise profile; the user's crop and the profile's encodings; and the
   * profile's gain table and third illuminant.
   */
  private static final int[][] KEPT = {
    {50706, 50706}, {50708, 50709}, {50718, 50739}, {50778, 50780}, {50829, 50829}, {50931, 50932},
    {50934, 50942}, {50964, 50965}, {50981, 50982}, {51009, 51009}, {51022, 51022}, {51041, 51041},
    {51107, 51110}, {51125, 51125}, {52525, 52525}, {52529, 52535}, {52537, 52538}
  };

  /** Those that belong in the directory of the samples, not in the file's first. */
  private static final Set<Integer> OF_SAMPLES =
      Set.of(
          Tags.WIDTH,
          Tags.HEIGHT,
          50718,
          50719,
          50720,
          50733,
          50737,
          50738,
          50780,
          50829,
          51009,
          51022,
          51041,
          51125,
          52525);

  private static final int WARP_TERMS = 6;

  private DngFields() {}

  /** The metadata with those of {@code fields} that stay true, and the stored picture's size. */
  public static Metadata with(Metadata metadata, Directory fields) {
    Directory kept =
        fields.only(
            tag ->
                tag == Tags.WIDTH
                    || tag == Tags.HEIGHT
                    || Arrays.stream(KEPT).anyMatch(range -> tag >= range[0] && tag <= range[1]));
    return metadata.with(Kind.DNG_FIELDS, new TiffBuilder(ByteOrder.BIG_ENDIAN).finish(kept));
  }

  public static Directory of(Metadata metadata) {
    return metadata
        .get(Kind.DNG_FIELDS)
        .map(block -> new TiffStructure(new Source(block)).first())
        .orElseGet(Directory::new);
  }

  public static boolean describesSamples(int tag) {
    return OF_SAMPLES.contains(tag);
  }

  /** Only what bears on a picture's tones, for a part of it or a smaller copy. */
  public static Metadata tonesOnly(Metadata metadata) {
    return with(Metadata.NONE, of(metadata).only(tag -> !describesSamples(tag)));
  }

  /** Whether a developed picture lacks something that the DNG asks for. */
  static boolean hasOpcodesThatAreNotApplied(Metadata metadata) {
    Directory fields = of(metadata);
    return !otherThanGainMaps(fields, Tags.OPCODES_2).isEmpty()
        || !otherThanGainMaps(fields, Tags.OPCODES_3).isEmpty();
  }

  /** For samples that have been demosaiced, and have had their gain maps. */
  static Metadata demosaiced(Metadata metadata, List<String> warnings) {
    Directory fields = of(metadata);
    if (!otherThanGainMaps(fields, Tags.OPCODES_2).isEmpty()) {
      warnings.add("corrections that the DNG asks for before demosaicing were dropped");
    }
    Opcode.store(otherThanGainMaps(fields, Tags.OPCODES_3), fields, Tags.OPCODES_3);
    return with(metadata, fields.only(tag -> tag != Tags.OPCODES_2 && tag != Tags.GREEN_SPLIT));
  }

  private static List<Opcode> otherThanGainMaps(Directory fields, int tag) {
    return Opcode.list(fields, tag).stream().filter(opcode -> !GainMap.isOne(opcode)).toList();
  }

  /** Moves red's and blue's distortion these shares of the way to green's. */
  static Metadata withLessColourWarp(Metadata metadata, double red, double blue) {
    Directory fields = of(metadata);
    List<Opcode> opcodes = Opcode.list(fields, Tags.OPCODES_3);
    for (Opcode opcode : opcodes) {
      ByteBuffer warp = opcode.content();
      if (opcode.kind() == Opcode.WARP_RECTILINEAR
          && warp.capacity() >= 4 + 3 * WARP_TERMS * Double.BYTES
          && warp.getInt(0) == 3) {
        DoubleBuffer terms = warp.slice(4, warp.capacity() - 4).asDoubleBuffer();
        for (int i = 0; i < 3 * WARP_TERMS; i++) {
          double share = i < WARP_TERMS ? red : i < 2 * WARP_TERMS ? 0 : blue;
          terms.put(i, (1 - share) * terms.get(i) + share * terms.get(WARP_TERMS + i % WARP_TERMS));
        }
      }
    }
    Opcode.store(opcodes, fields, Tags.OPCODES_3);
    return opcodes.isEmpty() ? metadata : with(metadata, fields);
  }

  /** The part of the frame that the camera means to be shown; all of it if none is named. */
  public static Region defaultCrop(Metadata metadata, Region frame) {
    Directory fields = of(metadata);
    double[] corner = fields.numbers(Tags.CROP_ORIGIN);
    double[] size = fields.numbers(Tags.CROP_SIZE);
    if (corner.length != 2 || size.length != 2) {
      return frame;
    }
    int[] sides =
        DoubleStream.of(corner[0], corner[1], size[0], size[1])
            .mapToInt(value -> (int) Math.max(0, Math.min(1 << 20, Math.round(value))))
            .toArray();
    Region crop = new Region(sides[0], sides[1], sides[2], sides[3]).intersect(frame);
    return crop.width() > 0 && crop.height() > 0 ? crop : frame;
  }

  /** By how many stops the camera means its raw data to be brightened. */
  static double baselineExposure(Metadata metadata) {
    Directory fields = of(metadata);
    double stops =
        fields.number(Tags.BASELINE_EXPOSURE, 0) + fields.number(Tags.BASELINE_OFFSET, 0);
    return Math.abs(stops) < 16 ? stops : 0;
  }

  /** A photo's gain maps, in order. */
  public static List<GainMap> gainMaps(Metadata metadata) {
    Directory fields = of(metadata);
    List<GainMap> maps = new ArrayList<>();
    for (int tag : new int[] {Tags.OPCODES_2, Tags.OPCODES_3}) {
      for (Opcode opcode : Opcode.list(fields, tag)) {
        if (GainMap.isOne(opcode)) {
          maps.add(new GainMap(opcode.content(), tag == Tags.OPCODES_2));
        }
      }
    }
    return maps;
  }
}
