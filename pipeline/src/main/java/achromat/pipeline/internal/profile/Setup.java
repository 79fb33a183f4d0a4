package achromat.pipeline.internal.profile;

import achromat.formats.internal.metadata.Shot;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Photo;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * What a picture was taken with. A name that is not known is empty, and such a number is 0.
 *
 * @param focalLength in millimetres
 * @param aperture the f-number
 * @param cropFactor the diagonal of 35 mm film over the sensor's
 * @param mosaic whether it is a Bayer file; cameras correct their own JPEGs in part, so the two
 *     kinds show different lenses
 */
public record Setup(
    String make,
    String model,
    String lens,
    double focalLength,
    double aperture,
    double cropFactor,
    boolean mosaic) {
  /** Of pixels without metadata. */
  public static final Setup UNKNOWN = new Setup("", "", "", 0, 0, 0, false);

  public Setup {
    make = tidy(make);
    model = tidy(model);
    // Cameras write dashes, or a focal length of 0, for a lens that they cannot ask.
    lens = tidy(lens).matches("-+|0(\\.0)? ?mm.*") ? "" : tidy(lens);
    for (double number : new double[] {focalLength, aperture, cropFactor}) {
      if (!(number >= 0 && Double.isFinite(number))) {
        throw new IllegalArgumentException("focal length, aperture and crop must be 0 or more");
      }
    }
  }

  /** What a photo's EXIF says. */
  public static Setup of(Photo photo) {
    Shot shot = photo.shot();
    return new Setup(
        shot.make().orElse(""),
        shot.model().orElse(""),
        photo.lensName().orElse(""),
        rounded(shot.focalLength(), 100),
        rounded(shot.aperture(), 10),
        rounded(shot.cropFactor(), 100),
        !(photo instanceof Developed));
  }

  private static double rounded(OptionalDouble value, double steps) {
    return Math.round(value.orElse(0) * steps) / steps;
  }

  /** One spelling for accents, and no control characters, which XML cannot hold. */
  private static String tidy(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\x{FFFE}\\x{FFFF}]+", " ")
        .strip();
  }

  /** The camera's name, with its maker once. */
  public String camera() {
    String brand = make.split(" ", 2)[0].toLowerCase(Locale.ROOT);
    return model.toLowerCase(Locale.ROOT).startsWith(brand) ? model : (make + " " + model).strip();
  }

  /** Whether the same glass may have been on a sensor of the same size, for all that both say. */
  boolean sharesLens(Setup other) {
    boolean sameCamera = agree(camera(), other.camera());
    if (lens.isEmpty() || other.lens.isEmpty()) {
      return sameCamera;
    }
    return agree(lens, other.lens)
        && (sameCamera || Math.abs(octaves(cropFactor, other.cropFactor)) < 0.1);
  }

  /**
   * Whether pictures of two setups that may share a lens really do. Two names settle it. A camera
   * and a focal length are enough unless the pictures differ; with less, they must look alike.
   */
  boolean isLens(Setup other, Supplier<Resemblance> pictures) {
    if (bothNameALens(other)) {
      return true;
    }
    Resemblance resemblance = pictures.get();
    return resemblance == Resemblance.ALIKE
        || (bothNameCameraAndFocalLength(other) && resemblance == Resemblance.UNSURE);
  }

  boolean bothNameALens(Setup other) {
    return !lens.isEmpty() && !other.lens.isEmpty();
  }

  boolean bothNameCameraAndFocalLength(Setup other) {
    return !camera().isEmpty()
        && !other.camera().isEmpty()
        && focalLength > 0
        && other.focalLength > 0;
  }

  private static boolean agree(String a, String b) {
    return a.isEmpty() || b.isEmpty() || a.equalsIgnoreCase(b);
  }

  /** How many doublings {@code to} is above {@code from}; 0 if either is not known. */
  static double octaves(double from, double to) {
    return from == 0 || to == 0 ? 0 : Math.log(to / from) / Math.log(2);
  }

  /** Such as "Canon EOS R6, RF24mm F1.8, 24 mm, f/2.8"; empty if nothing is known. */
  public String describe() {
    List<String> parts = new ArrayList<>(List.of(camera(), lens));
    parts.add(focalLength == 0 ? "" : plain(focalLength) + " mm");
    parts.add(aperture == 0 ? "" : "f/" + plain(aperture));
    parts.removeIf(String::isEmpty);
    return String.join(", ", parts);
  }

  /** A number without an exponent or trailing zeros, in any locale. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
