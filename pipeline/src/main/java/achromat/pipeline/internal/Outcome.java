package achromat.pipeline.internal;

import achromat.core.FileException;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.Findings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A photo that has been corrected, and is ready to be written.
 *
 * @param before as it was read, but for its pixels if it was corrected in place
 * @param changed whether the method changed any sample
 * @param remarks what a user should know of the correction, a line each
 */
public record Outcome(
    Original original,
    Photo before,
    Photo after,
    boolean changed,
    Findings findings,
    List<String> remarks,
    WriteOptions options,
    Workers workers) {

  /** Writes a file that appears whole or not at all, and gives every warning. */
  public List<String> write(Path file) throws FileException {
    List<String> warnings = new ArrayList<>();
    AtomicFile.stream(file, out -> warnings.addAll(write(out)));
    return warnings;
  }

  /** Writes the same bytes to a stream, which is left open. */
  public List<String> write(OutputStream out) throws IOException {
    List<String> warnings = new ArrayList<>(remarks);
    if (isCopy()) {
      original.copyTo(out);
      return warnings;
    }
    warnings.addAll(after.warnings());
    warnings.addAll(Photos.write(changed ? after.markedCorrected() : after, out, options, workers));
    return warnings;
  }

  /** Encoding the same pixels again could only lose something, or make the file larger. */
  private boolean isCopy() {
    boolean sameDepth =
        options.depth().isEmpty()
            || (before instanceof Developed photo
                && photo.pixels().depth() == options.depth().get());
    return !changed
        && sameDepth
        && !(options.compress() && options.format() == Format.TIFF)
        && (options.quality().isEmpty() || options.format() != Format.JPEG)
        && original.format().equals(Optional.of(options.format()));
  }
}
