package achromat.formats.internal;

import achromat.core.Workers;
import java.util.List;
import java.util.Optional;

/** A picture as its file stores it, not rotated, with all that travels with it. */
public sealed interface Photo permits Developed, RawPhoto {
  Metadata metadata();

  /** The input's format where it can be written, else PNG; TIFF for any raw file. */
  Format defaultFormat();

  /** What reading changed or left out, a line each, without the file's name. */
  List<String> warnings();

  /** This photo with a note in its XMP that achromat corrected it. */
  Photo markedCorrected();

  /**
   * The picture as methods see it. That of a raw file is 16-bit sRGB, white-balanced as shot, with
   * no other tone curve.
   */
  Developed develop(Workers workers);

  /** The lens's name from EXIF, or else from the maker's note. */
  default Optional<String> lensName() {
    return shot().lens().or(() -> MakerNotes.lensName(metadata()));
  }

  /** What the metadata says of the camera and the lens. */
  default Shot shot() {
    return Exif.of(metadata()).shot();
  }
}
