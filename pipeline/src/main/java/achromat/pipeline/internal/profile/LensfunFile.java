package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.align.ShiftField;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A profile's lateral colour as a lensfun database. Its model {@code poly3} finds red, for the
 * point that green shows at the radius r, at r (b r² + c r + v), where r is 1 at half of the
 * frame's shorter side. As in lensfun's own data, c is 0.
 */
public final class LensfunFile {
  private static final int SAMPLES = 24;
  private static final double FOCAL_IF_UNKNOWN = 50;

  private final StringBuilder xml = new StringBuilder();
  private final Set<String> warnings = new LinkedHashSet<>();

  public LensfunFile(LensProfile profile) {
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

  /** What lensfun needs and EXIF did not say, a line each. */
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
    Setup setup = all.get(0).setup();
    String name = setup.lens();
    if (name.isEmpty()) {
      name = setup.camera().isEmpty() ? "Unnamed lens" : "Unnamed lens on " + setup.camera();
      warnings.add("EXIF names no lens, so the file calls it '" + name + "'");
    }
    if (setup.cropFactor() == 0) {
      warnings.add("EXIF gives no sensor size: set <cropfactor> to your camera's, if it is not 1");
    }
    Map<String, String> elements = new LinkedHashMap<>();
    elements.put("maker", setup.make().isEmpty() ? "Generic" : setup.make());
    elements.put("model", name);
    // EXIF names no mount. lensfun offers a "Generic" lens for every interchangeable one.
    elements.put("mount", "Generic");
    elements.put("cropfactor", setup.cropFactor() == 0 ? "1" : Setup.plain(setup.cropFactor()));
    elements.put(
        "aspect-ratio",
        String.format(Locale.ROOT, "%.4f", Frames.shape(frame.width(), frame.height())));
    xml.append("    <lens>\n");
    elements.forEach(
        (tag, text) -> xml.append("        <" + tag + ">" + escaped(text) + "</" + tag + ">\n"));
    xml.append("        <calibration>\n");
    focals.forEach((focal, apertures) -> tca(focal, LensProfile.pool(apertures).lens()));
    xml.append("        </calibration>\n    </lens>\n");
  }

  private void tca(double focal, LensEstimate lens) {
    Radial red = Radial.fit(lens.lateral().red(), lens);
    Radial blue = Radial.fit(lens.lateral().blue(), lens);
    xml.append(
        String.format(
            Locale.ROOT,
            "            <tca model=\"poly3\" focal=\"%s\""
                + " br=\"%.7f\" vr=\"%.7f\" bb=\"%.7f\" vb=\"%.7f\"/>\n",
            Setup.plain(focal),
            red.b,
            red.v,
            blue.b,
            blue.v));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private record Radial(double b, double v) {
    /** The least-squares fit over the frame. What is not radial about its centre is lost. */
    static Radial fit(ShiftField field, LensEstimate frame) {
      double unit = Math.min(frame.width(), frame.height()) / 2.0;
      double toField = 2 * unit / Math.hypot(frame.width(), frame.height());
      double r2 = 0;
      double r4 = 0;
      double r6 = 0;
      double linear = 0;
      double cubic = 0;
      for (int row = 0; row < SAMPLES; row++) {
        for (int column = 0; column < SAMPLES; column++) {
          double x = ((column + 0.5) / SAMPLES - 0.5) * frame.width() / unit;
          double y = ((row + 0.5) / SAMPLES - 0.5) * frame.height() / unit;
          double u = x * toField;
          double v = y * toField;
          double square = x * x + y * y;
          double outward = (x * field.dx().at(u, v) + y * field.dy().at(u, v)) / unit;
          r2 += square;
          r4 += square * square;
          r6 += square * square * square;
          linear += outward;
          cubic += outward * square;
        }
      }
      double determinant = r2 * r6 - r4 * r4;
      return new Radial(
          (r2 * cubic - r4 * linear) / determinant, 1 + (r6 * linear - r4 * cubic) / determinant);
    }
  }
}
