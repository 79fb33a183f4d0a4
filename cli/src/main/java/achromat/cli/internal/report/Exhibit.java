package achromat.cli.internal.report;

import achromat.cli.internal.Upright;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.pipeline.Findings;
import achromat.pipeline.internal.profile.Setup;
import java.util.List;

/**
 * All that a page shows of one picture, small enough to keep when its pixels are gone.
 *
 * @param facts its size, camera and lens, as plain text
 * @param html its frame and its crops
 */
public record Exhibit(String facts, String html) {
  public static Exhibit of(
      Photo input, Photo result, Findings findings, Budget budget, Workers workers) {
    int orientation = input.shot().orientation();
    Previews before = new Previews(Development.of(input, workers), orientation, budget.quality());
    Previews after = new Previews(Development.of(result, workers), orientation, budget.quality());
    Pixels pixels = before.photo().pixels();
    Upright view = new Upright(pixels.width(), pixels.height(), orientation);
    List<Region> crops =
        Changes.largest(pixels, after.photo().pixels(), budget.crops(), budget.side());
    Overlay overlay = new Overlay(view, findings.lens(), crops);
    String whole = after.whole(budget.preview());
    String frame =
        budget.twoPreviews()
            ? slider(before.whole(budget.preview()), whole, overlay.svg(), "the whole frame")
            : "<div class=\"view\">" + image("after", whole) + overlay.svg() + "</div>";
    StringBuilder html = new StringBuilder();
    html.append(budget.twoPreviews() ? "<div class=\"body\">" : "<div class=\"body compact\">");
    html.append("<div class=\"whole\"><div class=\"frame\" style=\"--w:" + view.width());
    html.append(";--h:" + view.height() + "\">" + frame + "</div>" + legend(overlay) + "</div>");
    html.append(
        "<div class=\"details\"><div class=\"bar\"><h3>Where it changed most, at 100%</h3>");
    html.append(toggle("enlarged", "Enlarge 3×", false) + "</div><div class=\"crops\">");
    for (int i = 0; i < crops.size(); i++) {
      Region crop = crops.get(i);
      Upright part = new Upright(crop.width(), crop.height(), orientation);
      html.append("<figure class=\"crop\" style=\"--w:" + part.width());
      html.append(";--h:" + part.height() + "\">");
      html.append(slider(before.part(crop), after.part(crop), "", "crop " + (i + 1)));
      html.append("<figcaption>" + (i + 1) + "</figcaption></figure>");
    }
    html.append("</div></div></div>");
    String setup = Setup.of(input).describe();
    String size = view.width() + " × " + view.height();
    return new Exhibit(setup.isEmpty() ? size : size + ", " + setup, html.toString());
  }

  private static String slider(String before, String after, String svg, String what) {
    return "<div class=\"view slider\">"
        + image("after", after)
        + ("<div class=\"cut\">" + image("before", before) + "</div>")
        + svg
        + "<span class=\"tag left\">Before</span><span class=\"tag right\">After</span>"
        + ("<input type=\"range\" value=\"50\" aria-label=\"How much of " + what)
        + " is shown before correction\"><span class=\"handle\"></span></div>";
  }

  private static String image(String kind, String url) {
    return "<img class=\"" + kind + "\" alt=\"" + kind + "\" loading=\"lazy\" src=\"" + url + "\">";
  }

  private static String legend(Overlay overlay) {
    String shifts = "<i class=\"red\"></i><i class=\"blue\"></i>Shift from green ×";
    String blur = "<i class=\"ring\"></i>Blur ×";
    return "<div class=\"bar legend\">"
        + (overlay.shiftGain() == 0 ? "" : toggle("shifts", shifts + overlay.shiftGain(), true))
        + (overlay.blurGain() == 0 ? "" : toggle("psfs", blur + overlay.blurGain(), true))
        + toggle("places", "Crops", true)
        + "</div>";
  }

  private static String toggle(String name, String label, boolean on) {
    return "<label><input type=\"checkbox\" name=\""
        + name
        + (on ? "\" checked>" : "\">")
        + label
        + "</label>";
  }
}
