package achromat.pipeline.internal.profile;

import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Calibrations of one lens or of several, one for each focal length and aperture. */
public record LensProfile(List<Calibration> calibrations) {
  public LensProfile {
    calibrations = List.copyOf(calibrations);
  }

  /**
   * Pools the pictures that share a setup and a shape, without those that showed nothing. Where
   * EXIF names no lens, they have to show the same one.
   */
  public static LensProfile of(List<Calibration> pictures) {
    List<List<Calibration>> groups = new ArrayList<>();
    // Kept out of the search, since an archive may hold thousands that join no group.
    List<List<Calibration>> loners = new ArrayList<>();
    for (Calibration picture : pictures) {
      if (picture.informative() && !picture.recognisable()) {
        loners.add(List.of(picture));
      } else if (picture.informative()) {
        groups.stream()
            .filter(group -> belong(group.get(0), picture))
            .findFirst()
            .ifPresentOrElse(
                group -> group.add(picture), () -> groups.add(new ArrayList<>(List.of(picture))));
      }
    }
    groups.addAll(loners);
    return new LensProfile(
        groups.stream()
            .map(LensProfile::pool)
            .sorted(
                Comparator.comparing((Calibration c) -> c.setup().camera() + c.setup().lens())
                    .thenComparingDouble(c -> c.setup().focalLength())
                    .thenComparingDouble(c -> c.setup().aperture()))
            .toList());
  }

  private static boolean belong(Calibration a, Calibration b) {
    return a.setup().equals(b.setup())
        && Frames.similar(a.lens(), b.lens().width(), b.lens().height())
        && a.sameLens(b);
  }

  /** In the largest frame; one that lies flat, as a sensor does, if there is any. */
  static Calibration pool(List<Calibration> group) {
    List<LensEstimate> all = group.stream().map(Calibration::lens).toList();
    LensEstimate frame =
        all.stream()
            .max(
                Comparator.comparing((LensEstimate lens) -> lens.width() >= lens.height())
                    .thenComparingInt(LensEstimate::width))
            .orElseThrow();
    List<LensEstimate> straight = new ArrayList<>();
    List<LensEstimate> crossed = new ArrayList<>();
    for (LensEstimate lens : all) {
      if (Frames.crossed(lens, frame.width(), frame.height())) {
        crossed.add(lens);
      } else {
        straight.add(Frames.resized(lens, frame.width(), frame.height()));
      }
    }
    LensEstimate guide = Pooling.pool(straight);
    crossed.forEach(lens -> straight.add(Frames.turnedLike(lens, guide)));
    int pictures = group.stream().mapToInt(Calibration::pictures).sum();
    return new Calibration(
        group.get(0).setup(), pictures, crossed.isEmpty() ? guide : Pooling.pool(straight));
  }
}
