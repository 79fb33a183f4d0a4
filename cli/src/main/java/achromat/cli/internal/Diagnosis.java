package achromat.cli.internal;

import achromat.align.ShiftField;
import achromat.align.internal.FramePosition;
import achromat.commands.internal.Json;
import achromat.formats.internal.photo.Upright;
import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.auto.Lens;
import achromat.pipeline.internal.auto.Story;
import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How bad a lens is and where, in plain words and as a record. */
final class Diagnosis {
  private static final List<String> PLACES =
      List.of(
          "top left",
          "top",
          "top right",
          "left",
          "centre",
          "right",
          "bottom left",
          "bottom",
          "bottom right");

  /**
   * A corner, the middle of an edge, or the centre. Lengths are in pixels.
   *
   * @param red the length of its shift from green, negative if that is towards the centre
   * @param blur green's radius
   */
  private record Zone(String place, double red, double blue, double blur) {
    double lateral() {
      return Math.max(Math.abs(red), Math.abs(blue));
    }
  }

  private final Setup setup;
  private final Findings findings;
  private final LensEstimate lens;
  private final Upright view;
  private final List<Zone> zones = new ArrayList<>();

  /** For a picture with this EXIF orientation. */
  Diagnosis(Setup setup, Findings findings, int orientation) {
    this.setup = setup;
    this.findings = findings;
    lens = findings.lens().orElseThrow();
    view = new Upright(lens.width(), lens.height(), orientation);
    for (int i = 0; i < PLACES.size(); i++) {
      Upright.Point at =
          view.stored(view.width() * (i % 3) / 2.0, view.height() * Math.floorDiv(i, 3) / 2.0);
      double x = at.x() - 0.5;
      double y = at.y() - 0.5;
      zones.add(
          new Zone(
              PLACES.get(i),
              outward(lens.lateral().red(), x, y),
              outward(lens.lateral().blue(), x, y),
              lens.psf(x, y).green().radius()));
    }
  }

  private double outward(ShiftField field, double x, double y) {
    FramePosition position = new FramePosition(lens.width(), lens.height());
    double u = position.u(x);
    double v = position.v(y);
    return Math.copySign(field.length(u, v), u * field.dx().at(u, v) + v * field.dy().at(u, v));
  }

  List<String> lines(Path file) {
    String taken = setup.describe();
    List<String> lines = new ArrayList<>();
    lines.add(
        file
            + ": "
            + (view.width() + " x " + view.height())
            + (taken.isEmpty() ? "" : ", " + taken));
    lines.add("  Found: " + findings.summary() + ".");
    if (!new Calibration(setup, 1, lens).informative()) {
      lines.add("  It has too few clear edges to judge the lens by.");
      return lines;
    }
    lines.add("  Lateral colour: " + lateral());
    lines.add("  Blur: " + blur());
    lines.add("  Glow: " + area("glow") + " Bokeh colour: " + area("bokeh_colour"));
    if (figure("defringing") == 0 && figure("glow") + figure("bokeh_colour") > 0) {
      lines.add("  That is too little to tell from the scene's own colours, so it is left.");
    }
    lines.add("");
    lines.add("  Lateral colour, px    Blur radius, px");
    for (int row = 0; row < 9; row += 3) {
      lines.add(row(row, Zone::lateral) + "       " + row(row, Zone::blur));
    }
    return lines;
  }

  private double figure(String name) {
    return findings.figures().getOrDefault(name, 0.0);
  }

  private String area(String name) {
    double percent = figure(name);
    return percent == 0
        ? "none found."
        : percent < 0.01
            ? "on under 0.01% of the frame."
            : String.format(Locale.ROOT, "on %.2f%% of the frame.", percent);
  }

  private String row(int first, ToDoubleFunction<Zone> value) {
    StringBuilder text = new StringBuilder();
    for (Zone zone : zones.subList(first, first + 3)) {
      text.append(String.format(Locale.ROOT, "%5.1f", value.applyAsDouble(zone)));
    }
    return text.toString();
  }

  private String lateral() {
    if (!lens.lateral().found()) {
      return "none found.";
    }
    Zone worst = worst(Zone::lateral);
    double most = worst.lateral();
    String grade = most < 0.5 ? "slight" : most < 1.2 ? "mild" : most < 2.5 ? "marked" : "strong";
    return grade
        + ". At the "
        + worst.place()
        + (", red " + offset(worst.red()))
        + (" and blue " + offset(worst.blue()))
        + ".";
  }

  private static String offset(double shift) {
    return Math.abs(shift) < 0.05
        ? "shows no sure shift"
        : "lies " + pixels(Math.abs(shift)) + (shift > 0 ? " outside green" : " inside green");
  }

  private String blur() {
    if (lens.blur().confidence() < 0.5) {
      return "there are too few clear edges to be sure.";
    }
    Zone worst = worst(Zone::blur);
    Zone best = worst(zone -> -zone.blur());
    double typical = Lens.typicalBlur(lens.blur());
    String grade = Story.gradeOfBlur(typical);
    if (worst.blur() - best.blur() < 0.15) {
      return grade + ", about " + pixels(typical) + " all over the frame.";
    }
    return grade
        + (", from " + pixels(best.blur()) + " at the " + best.place())
        + (" to " + pixels(worst.blur()) + " at the " + worst.place() + ".");
  }

  private Zone worst(ToDoubleFunction<Zone> fault) {
    return Collections.max(zones, Comparator.comparingDouble(fault));
  }

  private static String pixels(double length) {
    return String.format(Locale.ROOT, "%.1f px", length);
  }

  Map<String, Object> record(Path file) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("input", file.toString());
    record.put("status", "measured");
    record.put("width", view.width());
    record.put("height", view.height());
    record.put("camera", setup.camera());
    record.put("lens", setup.lens());
    record.put("focal_length", setup.focalLength());
    record.put("aperture", setup.aperture());
    record.put("summary", findings.summary());
    findings.figures().forEach((name, value) -> record.put(name, Json.rounded(value)));
    Map<String, Object> confidence = new LinkedHashMap<>();
    confidence.put("red", Json.rounded(lens.lateral().red().confidence()));
    confidence.put("blue", Json.rounded(lens.lateral().blue().confidence()));
    confidence.put("blur", Json.rounded(lens.blur().confidence()));
    record.put("confidence", confidence);
    Map<String, Object> places = new LinkedHashMap<>();
    for (Zone zone : zones) {
      Map<String, Object> values = new LinkedHashMap<>();
      values.put("red", Json.rounded(zone.red()));
      values.put("blue", Json.rounded(zone.blue()));
      values.put("blur", Json.rounded(zone.blur()));
      places.put(zone.place().replace(' ', '_'), values);
    }
    record.put("places", places);
    return record;
  }
}
