package achromat.pipeline.internal.profile;

import achromat.core.Region;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What a profile says of one picture. Another lens's shifts would add fringes, so a picture that
 * the profile does not cover gets no estimate from it, and a warning.
 */
record Match(Optional<LensEstimate> lens, List<String> warnings) {
  /** How far past its calibrations a focal length may lie, in octaves: about a tenth. */
  private static final double FOCAL_REACH = 0.15;

  /** Blur changes with the aperture, and lateral colour hardly does. One stop, in octaves. */
  private static final double APERTURE_REACH = 0.55;

  /**
   * Fits a profile to a frame.
   *
   * @param own measures the picture; it is asked only for what the profile cannot tell
   */
  static Match of(LensProfile profile, Setup setup, Region frame, Supplier<LensEstimate> own) {
    List<Calibration> lenses = only(profile.calibrations(), c -> c.setup().sharesLens(setup));
    if (lenses.isEmpty()) {
      String known = profile.calibrations().get(0).setup().describe();
      return none("is for a different lens (" + known + ") than this (" + setup.describe() + ")");
    }
    List<Calibration> fitting =
        only(lenses, c -> Frames.similar(c.lens(), frame.width(), frame.height()));
    if (fitting.isEmpty()) {
      return none("is for frames of another shape; was this one cropped?");
    }
    fitting = prefer(fitting, c -> c.setup().lens().equalsIgnoreCase(setup.lens()));
    fitting = prefer(fitting, c -> c.setup().mosaic() == setup.mosaic());
    fitting = prefer(fitting, c -> (c.setup().focalLength() == 0) == (setup.focalLength() == 0));
    if (setup.focalLength() == 0
        && fitting.stream().map(c -> c.setup().focalLength()).distinct().count() > 1) {
      return none("has several focal lengths, and this picture names none");
    }
    Optional<Calibration> shorter = nearest(only(fitting, c -> zoom(c, setup) >= 0), setup);
    Optional<Calibration> longer = nearest(only(fitting, c -> zoom(c, setup) <= 0), setup);
    Calibration a = shorter.or(() -> longer).orElseThrow();
    Calibration b = longer.orElse(a);
    if (a.equals(b) && Math.abs(zoom(a, setup)) > FOCAL_REACH) {
      return none("has nothing near " + Setup.plain(setup.focalLength()) + " mm");
    }
    return between(a, b, setup, frame, own);
  }

  private static Match between(
      Calibration a, Calibration b, Setup setup, Region frame, Supplier<LensEstimate> own) {
    LensEstimate lens = placed(a.lens(), frame, own);
    if (!a.equals(b)) {
      double share = zoom(a, setup) / (zoom(a, setup) - zoom(b, setup));
      lens = Pooling.between(lens, placed(b.lens(), frame, own), share);
    }
    List<String> warnings = new ArrayList<>();
    if (a.setup().mosaic() != setup.mosaic()) {
      warnings.add(
          "the profile was made from "
              + (setup.mosaic() ? "developed pictures" : "raw files")
              + ", whose lateral colour may differ from this one's");
    }
    if (Math.max(stopped(a, setup), stopped(b, setup)) > APERTURE_REACH) {
      lens = new LensEstimate(lens.width(), lens.height(), lens.lateral(), own.get().blur());
      warnings.add(
          "the profile has nothing near f/"
              + Setup.plain(setup.aperture())
              + ", so blur was measured from the picture");
    }
    return new Match(Optional.of(lens), warnings);
  }

  private static LensEstimate placed(LensEstimate lens, Region frame, Supplier<LensEstimate> own) {
    return Frames.crossed(lens, frame.width(), frame.height())
        ? Frames.turnedLike(lens, own.get())
        : Frames.resized(lens, frame.width(), frame.height());
  }

  private static Optional<Calibration> nearest(List<Calibration> all, Setup setup) {
    return all.stream()
        .min(
            Comparator.comparingDouble((Calibration c) -> Math.abs(zoom(c, setup)))
                .thenComparingDouble(c -> stopped(c, setup))
                .thenComparingInt(c -> -c.pictures()));
  }

  private static double zoom(Calibration from, Setup to) {
    return Setup.octaves(from.setup().focalLength(), to.focalLength());
  }

  private static double stopped(Calibration from, Setup to) {
    return Math.abs(Setup.octaves(from.setup().aperture(), to.aperture()));
  }

  private static List<Calibration> only(List<Calibration> all, Predicate<Calibration> wanted) {
    return all.stream().filter(wanted).toList();
  }

  private static List<Calibration> prefer(List<Calibration> all, Predicate<Calibration> wanted) {
    return all.stream().anyMatch(wanted) ? only(all, wanted) : all;
  }

  private static Match none(String why) {
    return new Match(Optional.empty(), List.of("the profile was not used: it " + why));
  }
}
