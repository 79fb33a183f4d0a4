package achromat.formats.internal;

import achromat.core.Depth;
import achromat.core.Transfer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** Writes a mosaic as an uncompressed 16-bit DNG 1.4, with the colour fields that it came with. */
final class DngWriter {
  private DngWriter() {}

  static void write(Raw raw, OutputStream out) throws IOException {
    Directory fields = DngFields.of(raw.metadata());
    Shot shot = raw.shot();
    String camera =
        fields
            .text(Tags.CAMERA_NAME)
            .orElse((shot.make().orElse("Unknown") + " " + shot.model().orElse("camera")));
    // Converters refuse a file with no make or model.
    if (shot.make().isEmpty() || shot.model().isEmpty()) {
      String[] words = camera.split(" ", 2);
      fields.put(Tags.MAKE, Field.of(shot.make().orElse(words[0])));
      fields.put(Tags.MODEL, Field.of(shot.model().orElse(words[words.length - 1])));
    }
    if (!fields.has(Tags.COLOUR_MATRIX_1)) {
      fields.put(Tags.COLOUR_MATRIX_1, Field.SIGNED_RATIONAL, raw.colour().fromXyz().values());
      fields.put(Tags.ILLUMINANT_1, Field.SHORT, DngReader.D65);
    }
    fields.fields().remove(Tags.WHITE_XY);
    boolean opcodes = DngFields.hasOpcodes(raw.metadata());
    fields
        .put(Tags.SUBFILE_TYPE, Field.LONG, 0)
        .put(Tags.PHOTOMETRIC, Field.SHORT, TiffBlocks.CFA)
        .put(Tags.ORIENTATION, Field.SHORT, shot.orientation())
        .put(Tags.DNG_VERSION, Field.BYTE, 1, 4, 0, 0)
        .put(Tags.DNG_BACKWARD_VERSION, Field.BYTE, 1, opcodes ? 3 : 1, 0, 0)
        .put(Tags.CAMERA_NAME, Field.of(camera))
        .put(Tags.CFA_SIZE, Field.SHORT, 2, 2)
        .put(Tags.CFA_PATTERN, Field.BYTE, DngReader.sites(raw.mosaic().pattern()))
        .put(Tags.BLACK, Field.LONG, 0)
        .put(Tags.WHITE, Field.LONG, 65535)
        .put(
            Tags.NEUTRAL,
            Field.RATIONAL,
            raw.colour().neutral().stream().mapToDouble(v -> v).toArray());
    Developed plane =
        new Developed(
            raw.mosaic().samples(), Optional.empty(), raw.metadata(), Format.DNG, List.of());
    TiffWriter.write(new Interleaved(plane, Depth.SHORT, Transfer.LINEAR), fields, false, out);
  }
}
