package achromat.formats.internal.dng;

import achromat.core.Workers;
import achromat.core.internal.Release;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Shot;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffMetadata;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.tiff.TiffBlocks;
import achromat.formats.internal.tiff.TiffWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Writes a mosaic or demosaiced camera colour as a DNG, with the colour fields that it came with.
 * The first directory holds the metadata and a preview, and points to that of the samples.
 */
public final class DngWriter {
  private static final int REDUCED = 1;
  private static final int SRGB = 2;

  /** RawTherapee opens no raw file of fewer bytes. */
  private static final int SMALLEST = 100_000;

  private DngWriter() {}

  public static void write(RawPhoto raw, OutputStream out, Workers workers) throws IOException {
    Directory kept = DngFields.of(raw.metadata());
    Exif exif = Exif.of(raw.metadata());
    Directory first = TiffMetadata.fields(raw.metadata(), exif);
    first.fields().putAll(kept.only(tag -> !DngFields.describesSamples(tag)).fields());
    describeCamera(raw, first);
    boolean opcodes = kept.has(Tags.OPCODES_2) || kept.has(Tags.OPCODES_3);
    double[] version = kept.numbers(Tags.DNG_VERSION);
    first
        .put(Tags.DNG_VERSION, Field.BYTE, 1, version.length == 4 && version[1] > 4 ? 6 : 4, 0, 0)
        .put(Tags.DNG_BACKWARD_VERSION, Field.BYTE, 1, opcodes ? 3 : 1, 0, 0);
    DngPreview preview = DngPreview.of(raw, workers);
    describe(preview, first);

    DngTiles tiles = DngTiles.of(raw);
    Directory samples = kept.only(DngFields::describesSamples);
    tiles.describe(samples);
    samples.put(
        Tags.PHOTOMETRIC, Field.SHORT, raw instanceof Raw ? TiffBlocks.CFA : TiffBlocks.LINEAR_RAW);
    if (raw instanceof Raw bayer) {
      samples
          .put(Tags.CFA_SIZE, Field.SHORT, 2, 2)
          .put(Tags.CFA_PATTERN, Field.BYTE, DngReader.sites(bayer.mosaic().pattern()));
    }
    List<byte[]> blocks = tiles.encode(workers);
    double[] lengths = blocks.stream().mapToDouble(block -> block.length).toArray();
    if (Arrays.stream(lengths).sum() > TiffWriter.MOST_CLASSIC) {
      throw new FormatException("a DNG ends at 4 GB; write a TIFF");
    }
    samples.put(Tags.TILE_LENGTHS, Field.LONG, lengths);
    byte[] origin = raw.metadata().get(Metadata.Kind.EXIF).orElse(new byte[0]);
    int padded = (int) Math.max(0, SMALLEST - Arrays.stream(lengths).sum());
    out.write(
        TiffWriter.header(
            padded,
            start -> {
              first.put(Tags.STRIP_OFFSETS, Field.LONG, start);
              samples.put(
                  Tags.TILE_OFFSETS,
                  Field.LONG,
                  TiffWriter.offsets(start + preview.jpeg().length, lengths));
              return exif.tiff(first, Optional.of(samples), false, origin);
            }));
    out.write(preview.jpeg());
    for (byte[] block : blocks) {
      out.write(block);
    }
  }

  private static void describeCamera(RawPhoto raw, Directory fields) {
    Shot shot = raw.shot();
    String camera =
        fields
            .text(Tags.CAMERA_NAME)
            .orElse(shot.make().orElse("Unknown") + " " + shot.model().orElse("camera"));
    // Converters refuse a file with no make or model.
    if (shot.make().isEmpty() || shot.model().isEmpty()) {
      String[] words = camera.split(" ", 2);
      fields.put(Tags.MAKE, Field.of(shot.make().orElse(words[0])));
      fields.put(Tags.MODEL, Field.of(shot.model().orElse(words[words.length - 1])));
    }
    if (!fields.has(Tags.COLOUR_MATRIX_1)) {
      fields.put(Tags.COLOUR_MATRIX_1, Field.SIGNED_RATIONAL, raw.colour().fromXyz().values());
      fields.put(Tags.ILLUMINANT_1, Field.SHORT, DngColour.D65);
    }
    if (fields.has(Tags.NEUTRAL) || !fields.has(Tags.WHITE_XY)) {
      fields.fields().remove(Tags.WHITE_XY);
      fields.put(
          Tags.NEUTRAL,
          Field.RATIONAL,
          raw.colour().neutral().stream().mapToDouble(v -> v).toArray());
    }
    // RawTherapee takes a file that names a camera's firmware to have that camera's levels.
    fields
        .put(Tags.SOFTWARE, Field.of("achromat " + Release.version()))
        .put(Tags.ORIENTATION, Field.SHORT, shot.orientation())
        .put(Tags.CAMERA_NAME, Field.of(camera));
  }

  private static void describe(DngPreview preview, Directory fields) {
    fields
        .put(Tags.SUBFILE_TYPE, Field.LONG, REDUCED)
        .put(Tags.WIDTH, Field.LONG, preview.size().width())
        .put(Tags.HEIGHT, Field.LONG, preview.size().height())
        .put(Tags.BITS, Field.SHORT, 8, 8, 8)
        .put(Tags.CHANNELS, Field.SHORT, 3)
        .put(Tags.PLANAR, Field.SHORT, 1)
        .put(Tags.COMPRESSION, Field.SHORT, TiffBlocks.JPEG)
        .put(Tags.PHOTOMETRIC, Field.SHORT, TiffBlocks.YCBCR)
        .put(Tags.YCBCR_SAMPLING, Field.SHORT, 1, 1)
        .put(Tags.PREVIEW_SPACE, Field.LONG, SRGB)
        .put(Tags.STRIP_ROWS, Field.LONG, preview.size().height())
        .put(Tags.STRIP_LENGTHS, Field.LONG, preview.jpeg().length);
  }
}
