package achromat.formats.internal.photo;

import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.MakerNotes;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Shot;
import java.util.List;
import java.util.Optional;

/**
 * A picture as its file stores it, not rotated, with all that travels with it. It is either
 * developed, or a sensor's raw data.
 */
public interface Photo {
  Metadata metadata();

  /** The input's format where it can be written, else PNG; TIFF for any raw file. */
  Format defaultFormat();

  /** What reading changed or left out, a line each, without the file's name. */
  List<String> warnings();

  /** This photo with a note in its XMP that achromat corrected it. */
  Photo markedCorrected();

  /** The lens's name from EXIF, or else from the maker's note. */
  default Optional<String> lensName() {
    return shot().lens().or(() -> MakerNotes.lensName(metadata()));
  }

  /** What the metadata says of the camera and the lens. */
  default Shot shot() {
    return Exif.of(metadata()).shot();
  }
}
