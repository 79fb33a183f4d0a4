package achromat.pipeline.internal.profile;

import achromat.align.LateralColour;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What a profile says of one picture. Another lens's shifts would add fringes, so a picture that
 * the profile does not cover gets no estimate from it, and a warning.
 */
record Match(Optional<LensEstimate> lens, List<String> warnings) {
  /** How far past its calibrations a focal length may lie, in octaves: about a tenth. */
  private static final double FOCAL_REACH = 0.15;

  /** Blur changes with the aperture, and lateral colour hardly does. One stop, in octaves. */
  private static final double APERTURE_REACH = 0.55;

  /** A profile's blur may pass the picture's by this factor, and this many pixels. */
  private static final double BLUR_FACTOR = 1.3;

  private static final double BLUR_MARGIN = 0.15;

  /** Fits a profile to a picture, of which {@code own} is what it shows by itself. */
  static Match of(LensProfile profile, Setup setup, LensEstimate own) {
    List<Calibration> lenses = only(profile.calibrations(), c -> c.setup().sharesLens(setup));
    if (lenses.isEmpty()) {
      String known = profile.calibrations().get(0).setup().describe();
      return none("is for a different lens (" + known + ") than this (" + setup.describe() + ")");
    }
    List<Calibration> fitting =
        only(lenses, c -> Frames.similar(c.lens(), own.width(), own.height()));
    if (fitting.isEmpty()) {
      return none("is for frames of another shape, so this one may be cropped");
    }
    // Of a zoom with no name, one focal length that fits vouches for the others.
    List<Calibration> shown =
        only(fitting, c -> c.setup().isLens(setup, () -> Resemblance.of(c.lens(), own)));
    if (shown.isEmpty()) {
      return none(
          "cannot be matched by a lens's name, and this picture does not show the same lateral colour");
    }
    fitting =
        only(
            fitting,
            c ->
                shown.contains(c)
                    || shown.stream()
                        .noneMatch(s -> s.setup().focalLength() == c.setup().focalLength()));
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
    return between(a, b, setup, own);
  }

  private static Match between(Calibration a, Calibration b, Setup setup, LensEstimate own) {
    LensEstimate lens = Frames.placedLike(a.lens(), own);
    if (!a.equals(b)) {
      double share = zoom(a, setup) / (zoom(a, setup) - zoom(b, setup));
      lens = Pooling.between(lens, Frames.placedLike(b.lens(), own), share);
    }
    List<String> warnings = new ArrayList<>();
    if (a.setup().mosaic() != setup.mosaic()) {
      warnings.add(
          "the profile was made from "
              + (setup.mosaic() ? "developed pictures" : "raw files")
              + ", whose lateral colour may differ from this one's");
    }
    boolean otherAperture = Math.max(stopped(a, setup), stopped(b, setup)) > APERTURE_REACH;
    // No edge can be sharper than its lens.
    boolean sharper =
        own.blur().confidence() == 1
            && lens.blur().sharpest() > BLUR_FACTOR * own.blur().sharpest() + BLUR_MARGIN;
    if (otherAperture || sharper) {
      lens = new LensEstimate(lens.width(), lens.height(), lens.lateral(), own.blur());
      warnings.add(
          (otherAperture
                  ? "the profile has nothing near f/" + Setup.plain(setup.aperture())
                  : "this picture is sharper than the profile's lens")
              + ", so blur was measured from the picture");
    }
    return new Match(Optional.of(lens), warnings);
  }

  /** This match, unless its shifts would harm the picture, as one that its camera has corrected. */
  Match unless(Predicate<LateralColour> harmful) {
    return lens.isPresent() && harmful.test(lens.get().lateral())
        ? none("would add fringes to this picture, which may have been corrected already")
        : this;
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
    return new Match(
        Optional.empty(),
        List.of("the profile was not used: it " + why + "; the picture was measured instead"));
  }
}
