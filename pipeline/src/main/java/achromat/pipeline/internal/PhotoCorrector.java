package achromat.pipeline.internal;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.core.internal.MemoryShortage;
import achromat.formats.internal.Export;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.auto.Auto;
import achromat.pipeline.internal.method.Methods;
import achromat.pipeline.internal.profile.LensProfile;
import achromat.pipeline.internal.profile.ProfileChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The one way in which a picture is corrected. The library, the commands, the cluster and the app
 * all take it: read, choose the lens from any profile, run the method, and give an {@link Outcome}
 * that can be written. It can be shared between threads.
 *
 * @param profile where the lens is taken from, if not from each picture; only for {@code auto}
 */
public record PhotoCorrector(Method method, Optional<LensProfile> profile, Workers workers) {
  /** For a user's settings. Throws IllegalArgumentException with what is allowed. */
  public static PhotoCorrector of(Settings settings, Workers workers) {
    Method method = Methods.create(settings);
    if (settings.profile().isPresent() && !(method instanceof Auto)) {
      throw new IllegalArgumentException(
          "a profile needs the method auto, not " + settings.method());
    }
    return new PhotoCorrector(method, settings.profile(), workers);
  }

  /** The same method, with its weights, on other threads. */
  public PhotoCorrector on(Workers threads) {
    return new PhotoCorrector(method, profile, threads);
  }

  /** Reads and corrects a file for writing with {@code options}. */
  public Outcome correct(Original original, WriteOptions options) throws FileException {
    return correctInPlace(original, original.read(workers), options);
  }

  /** The same for a file that has been read as {@code photo}, whose pixels may be overwritten. */
  public Outcome correctInPlace(Original original, Photo photo, WriteOptions options)
      throws FileException {
    return correct(original, photo, options, true);
  }

  /** The same with {@code photo} left as it is, for comparing. That takes more memory. */
  public Outcome correct(Original original, Photo photo, WriteOptions options)
      throws FileException {
    return correct(original, photo, options, false);
  }

  private Outcome correct(Original original, Photo photo, WriteOptions options, boolean overwrites)
      throws FileException {
    Optional<String> refusal = Export.refusal(photo, options.format());
    if (refusal.isPresent()) {
      throw new FileException(original.name(), refusal.get(), null);
    }
    try {
      List<String> remarks = new ArrayList<>();
      Pipeline.Step step =
          new Pipeline(methodFor(photo, remarks), workers).correct(photo, options, overwrites);
      if (options.format() == Format.DNG && !(method instanceof Unchanged)) {
        remarks.add(
            "a DNG mosaic is only aligned: sharpening and fringe removal were left out;"
                + " --format linear-dng has them");
      } else if (photo instanceof Developed && options.needsCameraColour()) {
        remarks.add("--look and --space were passed over; they are for raw files of three colours");
      }
      return new Outcome(
          original,
          photo,
          step.photo(),
          step.changed(),
          step.findings(),
          remarks,
          options,
          workers);
    } catch (UnsuitablePictureException e) {
      throw new FileException(original.name(), String.valueOf(e.getMessage()), e);
    } catch (OutOfMemoryError e) {
      throw MemoryShortage.exhausted().in(original.name());
    }
  }

  /** Corrects a picture that comes from no file, into one of {@code depth}. */
  public Developed correct(Developed picture, Depth depth) {
    Method chosen = methodFor(picture, new ArrayList<>());
    return (Developed) new Pipeline(chosen, workers).correct(picture, chosen, depth).photo();
  }

  /** What correcting a photo would report, if the method can tell without doing it. */
  public Findings inspect(Photo photo) {
    return methodFor(photo, new ArrayList<>()) instanceof Auto auto
        ? auto.inspect(photo, workers)
        : Findings.NONE;
  }

  /** A photo measured by {@code auto}, of whose result any part can be shown. */
  public Preview preview(Photo photo) {
    if (!(methodFor(photo, new ArrayList<>()) instanceof Auto auto)) {
      throw new IllegalStateException("only auto has a preview");
    }
    return new Preview(photo, auto.study(photo, workers));
  }

  /** The method with the profile's lens, where that fits the photo. */
  private Method methodFor(Photo photo, List<String> warnings) {
    if (profile.isEmpty() || !(method instanceof Auto auto)) {
      return method;
    }
    ProfileChoice choice = ProfileChoice.of(profile.get(), photo, workers);
    warnings.addAll(choice.warnings());
    return choice.lens().map(auto::using).orElse(auto);
  }
}
