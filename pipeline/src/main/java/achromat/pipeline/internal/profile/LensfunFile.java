package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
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

  private final StringBuilder xml = new StringBuilder();
  private final Set<String> warnings = new LinkedHashSet<>();

  private final LensfunDatabase stock;

  /** Lenses that {@code stock} knows keep its distortion and vignetting. */
  public LensfunFile(LensProfile profile, LensfunDatabase stock) {
    this.stock = stock;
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
    focals.forEach((focal, apertures) -> pooled.put(focal, LensProfile.pool(apertures).lens()));
    write(all.get(0).setup(), Frames.shape(frame.width(), frame.height()), pooled, raw);
  }

  private void write(Setup setup, double shape, Map<Double, LensEstimate> focals, boolean raw) {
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
    xml.append(entry.text(name, focals, shifts -> shifts));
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
    if (!raw) {
      xml.append(entry.text(name + FOR_RAWTHERAPEE, focals, LensfunFile::inProPhoto));
      warnings.add(
          "it was measured on developed pictures, and would overcorrect raw files; measure those for them");
      warnings.add(
          "in RawTherapee, choose the lens '"
              + name
              + FOR_RAWTHERAPEE
              + "' by hand and keep the ProPhoto working"
              + " profile; the other entry would reverse the fringes there");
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

  /**
   * RawTherapee shifts channels after it has converted them to its working space, whose every
   * channel is a mix of sRGB's. A grey edge lies in each where the same mix of the shifts puts it.
   */
  private static List<RadialShift> inProPhoto(List<RadialShift> srgb) {
    // The shares of sRGB's red and blue in ProPhoto's red, green and blue.
    double[] red = {0.5293, 0.0984, 0.0169};
    double[] blue = {0.1406, 0.0282, 0.8655};
    return List.of(
        srgb.get(0).mix(red[0] - red[1], srgb.get(1), blue[0] - blue[1]),
        srgb.get(0).mix(red[2] - red[1], srgb.get(1), blue[2] - blue[1]));
  }
}
