package achromat.formats.internal.photo;

import java.util.Locale;
import java.util.Optional;

/** The formats that can be written. */
public enum Format {
  JPEG("jpg"),
  PNG("png"),
  TIFF("tif"),
  /** A Bayer mosaic. */
  DNG("dng"),
  /** Demosaiced camera colour. */
  LINEAR_DNG("dng");

  private final String extension;

  Format(String extension) {
    this.extension = extension;
  }

  /** The usual extension, without a dot. */
  public String extension() {
    return extension;
  }

  /** The format that a file's name, or an extension alone, stands for, in any case. */
  public static Optional<Format> ofName(String fileName) {
    return switch (fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "jpg", "jpeg", "jpe" -> Optional.of(JPEG);
      case "png" -> Optional.of(PNG);
      case "tif", "tiff" -> Optional.of(TIFF);
      case "dng" -> Optional.of(DNG);
      default -> Optional.empty();
    };
  }

  /** The format that a user names: by an extension, or as {@code linear-dng}. */
  public static Optional<Format> named(String word) {
    return word.equalsIgnoreCase("linear-dng") ? Optional.of(LINEAR_DNG) : ofName(word);
  }

  /** Whether a file that {@link #ofName} takes for {@code implied} may hold this format. */
  public boolean suits(Format implied) {
    return extension.equals(implied.extension);
  }

  /** Whether it holds a sensor's data, for a raw converter, rather than a finished picture. */
  public boolean isRaw() {
    return this == DNG || this == LINEAR_DNG;
  }
}
