package achromat.cli.internal.report;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.Upright;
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
public record Exhibit(String facts, boolean changed, String html) {
  public static Exhibit of(
      Photo input,
      Photo result,
      boolean changed,
      Findings findings,
      Budget budget,
      Workers workers) {
    Developed original = Development.of(input, workers);
    int orientation = original.shot().orientation();
    Previews before = new Previews(original, orientation, budget.quality());
    Previews after = new Previews(Development.of(result, workers), orientation, budget.quality());
    Pixels pixels = before.photo().pixels();
    Upright view = new Upright(pixels.width(), pixels.height(), orientation);
    List<Region> crops =
        changed
            ? Changes.largest(pixels, after.photo().pixels(), budget.crops(), budget.side())
            : List.of();
    Overlay overlay = new Overlay(view, findings.lens(), crops);
    String whole = after.whole(budget.preview());
    String frame =
        budget.twoPreviews() && changed
            ? slider(before.whole(budget.preview()), whole, overlay.svg(), "the whole frame")
            : "<div class=\"view\">" + image("after", whole) + overlay.svg() + "</div>";
    StringBuilder html = new StringBuilder();
    html.append(budget.twoPreviews() ? "<div class=\"body\">" : "<div class=\"body compact\">");
    if (changed) {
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
      html.append("</div></div>");
    }
    html.append("<div class=\"whole\"><div class=\"frame\" style=\"--w:" + view.width());
    html.append(
        ";--h:" + view.height() + "\">" + frame + "</div>" + legend(overlay) + "</div></div>");
    String setup = Setup.of(input).describe();
    String size = view.width() + " × " + view.height();
    return new Exhibit(setup.isEmpty() ? size : size + ", " + setup, changed, html.toString());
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
    StringBuilder switches = new StringBuilder();
    StringBuilder words = new StringBuilder();
    if (overlay.shiftGain() > 0) {
      switches.append(
          toggle("shifts", "<i class=\"red\"></i><i class=\"blue\"></i>Show colour shifts", false));
      words.append(
          "<p class=\"key shift\">Each arrow shows how far the lens had moved red or blue away from green there, drawn ");
      words.append(overlay.shiftGain() + " times as long.</p>");
    }
    if (overlay.blurGain() > 0) {
      switches.append(toggle("psfs", "<i class=\"ring\"></i>Show blur", false));
      words.append(
          "<p class=\"key psf\">Each ellipse shows how the lens had smeared a point there, drawn ");
      words.append(overlay.blurGain() + " times as large.</p>");
    }
    return "<div class=\"bar legend\">" + switches + "</div>" + words;
  }

  private static String toggle(String name, String label, boolean on) {
    return "<label><input type=\"checkbox\" name=\""
        + name
        + (on ? "\" checked>" : "\">")
        + label
        + "</label>";
  }
}
