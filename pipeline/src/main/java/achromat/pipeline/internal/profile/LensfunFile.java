package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.w3c.dom.Element;

/** A profile's lateral colour as a lensfun database, for darktable and RawTherapee. */
public final class LensfunFile {
  /** What ends the name of a lens's second entry. */
  static final String FOR_RAWTHERAPEE = " for RawTherapee";

  private static final double FOCAL_IF_UNKNOWN = 50;

  /** A share of the shifts above this is not worth a warning. */
  private static final double NEARLY_ALL = 0.85;

  private final StringBuilder xml = new StringBuilder();
  private final Set<String> warnings = new LinkedHashSet<>();

  private final LensfunDatabase stock;
  private final Map<Setup, EditorChannels> channels;

  /**
   * Lenses that {@code stock} knows keep its distortion and vignetting.
   *
   * @param channels of each setup's pictures; a setup that is missing counts as developed
   */
  public LensfunFile(
      LensProfile profile, LensfunDatabase stock, Map<Setup, EditorChannels> channels) {
    this.stock = stock;
    this.channels = Map.copyOf(channels);
    List<List<Calibration>> lenses = new ArrayList<>();
    for (Calibration next : profile.calibrations()) {
      lenses.stream()
          .filter(lens -> same(lens.get(0), next))
          .findFirst()
          .ifPresentOrElse(
              lens -> lens.add(next), () -> lenses.add(new ArrayList<>(List.of(next))));
    }
    xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<lensdatabase version=\"1\">\n");
    lenses.forEach(this::lens);
    xml.append("</lensdatabase>\n");
  }

  public byte[] bytes() {
    return xml.toString().getBytes(UTF_8);
  }

  /** What a user must know or edit, a line each. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static boolean same(Calibration a, Calibration b) {
    return a.setup().lens().equals(b.setup().lens())
        && a.setup().camera().equals(b.setup().camera());
  }

  private void lens(List<Calibration> shapes) {
    // lensfun keeps one entry for a name. Frames of a rarer shape are likely crops.
    LensEstimate frame =
        Collections.max(shapes, Comparator.comparingInt(Calibration::pictures)).lens();
    List<Calibration> all =
        shapes.stream()
            .filter(c -> Frames.similar(c.lens(), frame.width(), frame.height()))
            .toList();
    if (all.size() < shapes.size()) {
      warnings.add(
          "frames of another shape than "
              + frame.width()
              + " x "
              + frame.height()
              + " were left out");
    }
    // Raw converters apply the file, so raw files tell best what it should hold.
    boolean raw = all.stream().anyMatch(c -> c.setup().mosaic());
    Map<Double, List<Calibration>> focals = new TreeMap<>();
    for (Calibration c : all) {
      double focal = c.setup().focalLength() == 0 ? FOCAL_IF_UNKNOWN : c.setup().focalLength();
      if (c.setup().focalLength() == 0) {
        warnings.add("EXIF gives no focal length, so 50 mm stands in the file");
      }
      if (c.setup().mosaic() == raw) {
        focals.computeIfAbsent(focal, unused -> new ArrayList<>()).add(c);
      }
    }
    Map<Double, LensEstimate> pooled = new TreeMap<>();
    focals.forEach((focal, apertures) -> pooled.put(focal, poolOneLens(apertures)));
    Setup setup =
        all.stream()
            .map(Calibration::setup)
            .filter(s -> s.mosaic() == raw)
            .findFirst()
            .orElseThrow();
    write(setup, Frames.shape(frame.width(), frame.height()), pooled);
  }

  /** Calibrations that name no lens may be of several. The one with most pictures is taken. */
  private LensEstimate poolOneLens(List<Calibration> all) {
    Calibration most = Collections.max(all, Comparator.comparingInt(Calibration::pictures));
    List<Calibration> same = all.stream().filter(c -> c.equals(most) || most.sameLens(c)).toList();
    if (same.size() < all.size()) {
      warnings.add("pictures that name no lens, and may be of another than most, were left out");
    }
    return LensProfile.pool(same).lens();
  }

  private void write(Setup setup, double shape, Map<Double, LensEstimate> focals) {
    Optional<Element> camera = stock.camera(setup);
    Optional<Element> known = stock.lens(setup);
    double crop = camera.map(LensfunDatabase::cropFactor).orElse(setup.cropFactor());
    if (crop == 0 && known.isEmpty()) {
      warnings.add("EXIF gives no sensor size: set <cropfactor> to your camera's, if it is not 1");
    }
    String name =
        known.map(lens -> LensfunDatabase.text(lens, "model")).orElseGet(() -> nameOf(setup));
    LensfunEntry entry =
        known
            .map(lens -> new LensfunEntry(lens, crop))
            .orElseGet(
                () ->
                    new LensfunEntry(
                        setup.make().isEmpty() ? "Generic" : setup.make(),
                        // lensfun offers a "Generic" lens for every interchangeable mount.
                        camera
                            .map(entryOf -> LensfunDatabase.text(entryOf, "mount"))
                            .orElse("Generic"),
                        crop == 0 ? 1 : crop,
                        shape));
    EditorChannels editors = channels.getOrDefault(setup, EditorChannels.DEVELOPED);
    xml.append(entry.text(name, focals, Editor.DARKTABLE, editors.darktable()));
    xml.append(
        entry.text(name + FOR_RAWTHERAPEE, focals, Editor.RAWTHERAPEE, editors.rawTherapee()));
    if (known.isPresent()) {
      warnings.add(
          "once installed it takes the place of lensfun's '"
              + name
              + "', with the same distortion and"
              + " vignetting; choose that lens if the editor picks another");
    }
    if (focals.size() == 1 && name.matches(".*\\d-\\d+ ?mm.*")) {
      warnings.add(
          "'"
              + name
              + "' is a zoom, and was measured at one focal length only; add pictures at others");
    }
    warnings.add(
        "in RawTherapee, choose the lens '"
            + name
            + FOR_RAWTHERAPEE
            + "' by hand and keep the ProPhoto working"
            + " profile; the other entry would reverse the fringes there");
    warnOfLimits(setup, focals.values());
  }

  private void warnOfLimits(Setup setup, Collection<LensEstimate> focals) {
    warnings.add(
        setup.mosaic()
            ? "editors apply it after demosaicing, which leaves a trace of the fringes; turn off"
                + " their other corrections of chromatic aberration, and use it on raw files only"
            : "it was measured on developed pictures, and does not suit raw files; measure those for them");
    double share =
        focals.stream().mapToDouble(lens -> Editor.DARKTABLE.share(lens.lateral())).min().orElse(1);
    if (share < NEARLY_ALL) {
      warnings.add(
          "the camera smoothed these pictures' colour, so editors can undo at most about "
              + 10 * Math.round(10 * share)
              + "% of the shift without fringing fine detail; 'achromat correct' removes more");
    }
  }

  private String nameOf(Setup setup) {
    if (setup.lens().isEmpty()) {
      String name = setup.camera().isEmpty() ? "Unnamed lens" : "Unnamed lens on " + setup.camera();
      warnings.add("EXIF names no lens, so the file calls it '" + name + "'");
      return name;
    } else if (!stock.isEmpty()) {
      return setup.lens();
    }
    // With its words run together, the name cannot win over an entry that we were unable to see.
    String name = "achromat" + setup.lens().replaceAll("[^\\p{L}\\p{N}]", "");
    warnings.add(
        "lensfun's database was not found, so the lens is called '"
            + name
            + "', has no distortion or"
            + " vignetting, and must be chosen by hand; --lensfun-database names the folder");
    return name;
  }
}
