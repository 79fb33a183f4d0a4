package achromat.pipeline.internal.profile;

import achromat.align.LateralColour;
import achromat.core.internal.Fade;
import achromat.deblur.PsfField;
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

  /**
   * Blur changes with the aperture, and lateral colour hardly does. The profile's blur fades out
   * between these distances in octaves: two thirds of a stop, and a stop and a half.
   */
  private static final double NEAR_APERTURE = 0.35;

  private static final double FAR_APERTURE = 0.75;

  /** The profile's blur fades out as it passes the picture's by one to three of these margins. */
  private static final double BLUR_MARGIN_SHARE = 0.1;

  private static final double BLUR_MARGIN_PIXELS = 0.05;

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
          "cannot be matched by a lens's name, and this picture does not show the same lateral colour, or too little to tell");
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
    Match match = between(a, b, setup, own);
    if (a.setup().bothNameALens(setup)) {
      return match;
    } else if (a.setup().bothNameCameraAndFocalLength(setup)) {
      return match.guessed("camera and focal length", 1, own);
    }
    double likeness =
        shown.stream().mapToDouble(c -> Resemblance.likeness(c.lens(), own)).max().orElseThrow();
    return match.guessed("lateral colour", likeness, own);
  }

  /**
   * This match, made with no lens's name. It fades into the picture's own estimate as {@code trust}
   * falls from 1 to 0, so that a frame which only just matches is corrected as one that just fails.
   */
  private Match guessed(String evidence, double trust, LensEstimate own) {
    LensEstimate known = lens.orElseThrow();
    List<String> all = new ArrayList<>(warnings);
    all.add(
        "for want of a lens's name, the profile was matched by "
            + evidence
            + "; leave it out if it is of another lens");
    return new Match(
        Optional.of(
            new LensEstimate(
                known.width(),
                known.height(),
                Pooling.faded(own.lateral(), known.lateral(), trust),
                Pooling.faded(own.blur(), known.blur(), trust))),
        all);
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
    double otherAperture =
        Fade.in(Math.max(stopped(a, setup), stopped(b, setup)), NEAR_APERTURE, FAR_APERTURE);
    double sharper = sharper(own.blur(), lens.blur());
    double measured = Math.max(otherAperture, sharper);
    if (measured > 0) {
      warnings.add(
          (otherAperture >= sharper
                  ? "the profile has nothing near f/" + Setup.plain(setup.aperture())
                  : "this picture is sharper than the profile's lens")
              + (measured < 1 ? ", so blur was partly measured" : ", so blur was measured")
              + " from the picture");
    }
    PsfField blur = Pooling.faded(lens.blur(), own.blur(), measured);
    return new Match(
        Optional.of(new LensEstimate(lens.width(), lens.height(), lens.lateral(), blur)), warnings);
  }

  /** How plainly a picture is sharper than a lens, from 0 to 1. No edge taken through it can be. */
  private static double sharper(PsfField picture, PsfField lens) {
    double margin = BLUR_MARGIN_SHARE * picture.sharpest() + BLUR_MARGIN_PIXELS;
    return Fade.in(picture.confidence(), 0.5, 1)
        * Fade.in(lens.sharpest() - picture.sharpest(), margin, 3 * margin);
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
