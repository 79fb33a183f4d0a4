package achromat.pipeline.internal.auto;

import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells what was measured, what was corrected, and why they differ. Every command, the JSON and the
 * report take their words and figures from here.
 */
public final class Story {
  private static final String NOTHING = "no lateral colour or blur to correct";

  /** The least blur radius that is spoken of where it is left alone, in pixels. */
  private static final double NOTABLE_BLUR = 0.45;

  /** The least share of the fringed pixels for a kind of fringe to be named. */
  private static final double NOTABLE_SHARE = 0.25;

  /** A share of sharpening above this is not told apart from the whole. */
  private static final double MOSTLY = 0.8;

  private final LensEstimate lens;
  private final List<String> phrases = new ArrayList<>();
  private final Map<String, Double> figures = new LinkedHashMap<>();

  private Story(LensEstimate lens) {
    this.lens = lens;
  }

  /** A lens in words, with nothing said of correcting it. */
  public static String of(LensEstimate lens) {
    Story story = new Story(lens);
    story.tellOfShifts(Lens.measuredShift(lens));
    story.tellOfBlur(1, 1);
    return story.summary();
  }

  /** For a mosaic, of which only the shifts are corrected. */
  static Findings ofAlignment(LensEstimate lens) {
    Story story = new Story(lens);
    story.tellOfShifts(lens.largestShift());
    story.tellOfBlur(0, 0);
    return Findings.of(story.summary(), lens, story.figures);
  }

  /** For a picture that is corrected by a user's {@code amounts}. */
  static Findings of(Measurements seen, Decision decision, Amounts amounts) {
    Story story = new Story(seen.lens().estimate());
    story.tellOfShifts(decision.photographic() * story.lens.largestShift());
    story.tellOfBlur(decision.restoring(), amounts.sharpen());
    story.tellOfFringes(
        seen,
        decision.defringing() * amounts.defringe() > 0,
        decision.eager(amounts.eagerness()).defringing() * amounts.defringe());
    String summary =
        decision.photographic() == 0 ? "drawn, not photographed, so left alone" : story.summary();
    return Findings.of(summary, story.lens, story.figures);
  }

  /** The word for a typical blur radius in pixels. */
  public static String gradeOfBlur(double radius) {
    return radius < NOTABLE_BLUR
        ? "slight"
        : radius < 1.1 ? "mild" : radius < 1.8 ? "moderate" : "strong";
  }

  private String summary() {
    return phrases.isEmpty() ? NOTHING : String.join(", ", phrases);
  }

  private void tellOfShifts(double corrected) {
    double measured = Lens.measuredShift(lens);
    figures.put("lateral_colour", measured);
    figures.put("lateral_colour_corrected", corrected);
    if (measured >= 0.05) {
      String part =
          pixels(corrected).equals(pixels(measured))
              ? ""
              : " (" + pixels(corrected) + " corrected: the evidence is weak)";
      phrases.add("lateral colour " + pixels(measured) + " at the corners" + part);
    }
  }

  private static String pixels(double length) {
    long tenths = Math.round(10 * length);
    return tenths / 10 + "." + tenths % 10 + " px";
  }

  /** {@code share} is how far the decision lets sharpening act, and {@code amount} the user's. */
  private void tellOfBlur(double share, double amount) {
    double blur = Lens.typicalBlur(lens.blur());
    figures.put("blur", blur);
    figures.put("sharpening", share * amount);
    String grade = gradeOfBlur(blur) + " blur";
    if (share * amount > 0 && blur > 0) {
      String why =
          lens.blur().confidence() < MOSTLY ? "the evidence is weak" : "more would gain little";
      phrases.add(share < MOSTLY ? grade + " (sharpened in part: " + why + ")" : grade);
    } else if (blur >= NOTABLE_BLUR) {
      String why = amount == 0 ? "sharpening is off" : "sharpening would gain nothing";
      phrases.add(grade + " (left: " + why + ")");
    }
  }

  /** An eager user has even a trace removed, but only what is {@code notable} is named. */
  private void tellOfFringes(Measurements seen, boolean notable, double strength) {
    double pixels = (double) lens.width() * lens.height();
    double glow = seen.fringes().glow();
    double bokeh = seen.fringes().bokeh();
    figures.put("glow", 100 * glow / pixels);
    figures.put("bokeh_colour", 100 * bokeh / pixels);
    figures.put("defringing", strength);
    // The Chang cascade has no map, and goes by the glow beside the frame's highlights.
    boolean unmapped = seen.withoutNetworks() && seen.glow() > 0;
    if (notable && (unmapped || glow > NOTABLE_SHARE * (glow + bokeh))) {
      phrases.add("violet glow");
    }
    if (notable && bokeh > NOTABLE_SHARE * (glow + bokeh)) {
      phrases.add("bokeh colour");
    }
  }
}
