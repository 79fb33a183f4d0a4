package achromat.formats.internal.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.core.Depth;
import achromat.formats.internal.colour.Icc;
import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.photo.Canvas;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.system.NativeDecoder;
import achromat.formats.internal.tiff.TiffCoding;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the primary picture of a HEIC or an AVIF through libheif, which turns it upright. */
public final class HeifReader {
  private static final int RGB = 1;
  private static final int INTERLEAVED = 10;
  private static final int INTERLEAVED_16_BIG_ENDIAN = 12;
  private static final int NOT_ALPHA = 2;
  private static final int PQ = 16;
  private static final int HLG = 18;
  private static final int LINEAR = 8;

  private final LibHeif heif;
  private final Pointer handle;
  private final List<String> warnings = new ArrayList<>();

  private HeifReader(LibHeif heif, Pointer handle) {
    this.heif = heif;
    this.handle = handle;
  }

  /** What {@link NativeDecoder} runs. */
  public static final class Decoder implements NativeDecoder.Decoder {
    @Override
    public Photo decode(Source source) {
      try {
        return read(source);
      } catch (FormatException refusal) {
        byte[] simpler = HeifReferences.withoutToneMaps(source.bytes());
        if (Arrays.equals(simpler, source.bytes())) {
          throw refusal;
        }
        return read(new Source(simpler));
      }
    }
  }

  private static Developed read(Source source) {
    try (LibHeif heif = new LibHeif()) {
      Pointer context = heif.open(source);
      PointerByReference primary = new PointerByReference();
      heif.check("context_get_primary_image_handle", context, primary);
      HeifReader reader =
          new HeifReader(heif, heif.owned(primary.getValue(), "image_handle_release"));
      byte[] head = source.bytes(0, Math.min(source.length(), 64));
      String brands = new String(head, ISO_8859_1);
      if (heif.integer("context_get_number_of_top_level_images", context) > 1
          || Stream.of("avis", "msf1", "tmap").anyMatch(brands::contains)
          || heif.optional("image_handle_get_number_of_auxiliary_images", reader.handle, NOT_ALPHA)
              > 0) {
        reader.warnings.add(
            "only the main picture was read; gain maps, depth maps and frames were dropped");
      }
      Metadata metadata = Exif.upright(reader.colourSpace(reader.blocks()));
      return reader.decode(metadata).from(metadata, Format.PNG, reader.warnings);
    }
  }

  private Developed decode(Metadata metadata) {
    boolean alpha = heif.integer("image_handle_has_alpha_channel", handle) != 0;
    boolean deep = heif.integer("image_handle_get_luma_bits_per_pixel", handle) > 8;
    int channels = alpha ? 4 : 3;
    Depth depth = deep ? Depth.SHORT : Depth.BYTE;
    Limits.check(
        heif.integer("image_handle_get_width", handle),
        heif.integer("image_handle_get_height", handle),
        channels,
        depth);
    PointerByReference decoded = new PointerByReference();
    int layout = (deep ? INTERLEAVED_16_BIG_ENDIAN : INTERLEAVED) + (alpha ? 1 : 0);
    heif.check("decode_image", handle, decoded, RGB, layout, Pointer.NULL);
    Pointer image = heif.owned(decoded.getValue(), "image_release");
    int width = heif.integer("image_get_width", image, INTERLEAVED);
    int height = heif.integer("image_get_height", image, INTERLEAVED);
    Limits.check(width, height, channels, depth);
    int bits = deep ? heif.integer("image_get_bits_per_pixel_range", image, INTERLEAVED) : 8;
    IntByReference stride = new IntByReference();
    Pointer plane = heif.pointer("image_get_plane_readonly", image, INTERLEAVED, stride);
    TiffCoding coding = new TiffCoding(ByteOrder.BIG_ENDIAN, 8 * depth.bytes(), false, 1, channels);
    float[] row = new float[width * channels];
    IntFunction<float[]> rows =
        y -> {
          coding.decode(
              plane.getByteArray((long) y * stride.getValue(), row.length * depth.bytes()), 0, row);
          return row;
        };
    boolean grey =
        metadata.get(Kind.ICC).filter(profile -> Icc.suits(profile, 3)).isEmpty()
            && IntStream.range(0, height).allMatch(y -> isGrey(rows.apply(y), channels));
    boolean premultiplied = heif.optional("image_handle_is_premultiplied_alpha", handle) != 0;
    Canvas canvas = new Canvas(width, height, grey ? 1 : 3, depth, alpha, premultiplied);
    for (int y = 0; y < height; y++) {
      float[] samples = rows.apply(y);
      for (int i = 0; grey && alpha && i < samples.length; i += channels) {
        samples[i + 1] = samples[i + 3];
      }
      canvas.put(0, y, width, samples, channels, (float) ((1 << bits) - 1));
    }
    return canvas.photo();
  }

  private static boolean isGrey(float[] row, int channels) {
    for (int i = 0; i < row.length; i += channels) {
      if (row[i] != row[i + 1] || row[i] != row[i + 2]) {
        return false;
      }
    }
    return true;
  }

  private Metadata blocks() {
    Metadata found = Metadata.NONE;
    int[] ids = new int[16];
    int count =
        heif.integer(
            "image_handle_get_list_of_metadata_block_IDs", handle, Pointer.NULL, ids, ids.length);
    for (int id : Arrays.copyOf(ids, count)) {
      byte[] block = new byte[heif.integer("image_handle_get_metadata_size", handle, id)];
      if (block.length < 4) {
        continue;
      }
      heif.check("image_handle_get_metadata", handle, id, block);
      if (heif.pointer("image_handle_get_metadata_type", handle, id).getString(0).equals("Exif")) {
        int skipped = ByteBuffer.wrap(block).getInt() & 0xffff;
        found = found.with(Kind.EXIF, Exif.bare(Bytes.from(block, 4 + skipped)));
      } else if (heif.pointer("image_handle_get_metadata_content_type", handle, id)
          .getString(0)
          .equals("application/rdf+xml")) {
        found = found.with(Kind.XMP, block);
      }
    }
    return found;
  }

  /** A file names its colour space by a profile, or by the numbers of ITU-T H.273. */
  private Metadata colourSpace(Metadata metadata) {
    byte[] profile = new byte[heif.integer("image_handle_get_raw_color_profile_size", handle)];
    if (profile.length > 0) {
      heif.check("image_handle_get_raw_color_profile", handle, profile);
      return metadata.with(Kind.ICC, profile);
    }
    PointerByReference found = new PointerByReference();
    if (heif.status("image_handle_get_nclx_color_profile", handle, found).code != 0) {
      return metadata;
    }
    Pointer nclx = heif.owned(found.getValue(), "nclx_color_profile_free");
    int primaries = nclx.getInt(4);
    int curve = nclx.getInt(8);
    if (curve == PQ || curve == HLG) {
      return metadata.with(
          Kind.PNG_CHUNK,
          Bytes.join(Bytes.of("cICP"), new byte[] {(byte) primaries, (byte) curve, 0, 1}));
    }
    return metadata.with(Kind.ICC, MatrixProfile.of(primaries, curve == LINEAR));
  }
}
