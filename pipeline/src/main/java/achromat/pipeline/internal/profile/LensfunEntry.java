package achromat.pipeline.internal.profile;

import static achromat.pipeline.internal.profile.LensfunDatabase.children;
import static achromat.pipeline.internal.profile.LensfunDatabase.number;

import achromat.align.LateralColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;

/**
 * One lens of a lensfun file, as text. lensfun never merges entries: the one that an editor picks
 * is all that it applies. So where lensfun knows the lens, ours carries all that its entry holds.
 */
final class LensfunEntry {
  /** A stock measurement this near to one of ours, in octaves of focal length, gives way to it. */
  private static final double SAME_FOCAL = 0.15;

  private final List<String> description = new ArrayList<>();
  private final List<Element> stockCalibration = new ArrayList<>();

  /** Where the model's radius is 1, in halves of the diagonal of the camera's own frame. */
  private final double unit;

  /** Like lensfun's own entry, for a camera of this crop factor, or of the entry's if that is 0. */
  LensfunEntry(Element stock, double cameraCrop) {
    for (Element child : children(stock, "*")) {
      if (child.getTagName().equals("calibration")) {
        stockCalibration.addAll(children(child, "*"));
      } else if (!child.getTagName().equals("model")) {
        description.add(xml(child));
      }
    }
    double shape = number(LensfunDatabase.text(stock, "aspect-ratio"), 1.5);
    double sensors = cameraCrop == 0 ? 1 : cameraCrop / LensfunDatabase.cropFactor(stock);
    unit = sensors / Math.hypot(1, Math.max(shape, 1 / shape));
  }

  /** For a lens that lensfun does not know, on frames of this shape. */
  LensfunEntry(String maker, String mount, double crop, double shape) {
    description.add(element("maker", maker));
    description.add(element("mount", mount));
    description.add(element("cropfactor", Setup.plain(crop)));
    description.add(element("aspect-ratio", String.format(Locale.ROOT, "%.4f", shape)));
    unit = 1 / Math.hypot(1, shape);
  }

  /**
   * The entry with our lateral colour at each focal length.
   *
   * @param channels from the shifts as measured to those in the channels that the editor moves
   */
  String text(String name, Map<Double, LensEstimate> focals, Editor editor, ColourMatrix channels) {
    List<String> calibration = new ArrayList<>();
    for (Element stock : stockCalibration) {
      double focal = number(stock.getAttribute("focal"), 0);
      if (!stock.getTagName().equals("tca")) {
        calibration.add(xml(stock));
      } else if (focals.keySet().stream()
          .allMatch(ours -> Math.abs(Setup.octaves(ours, focal)) > SAME_FOCAL)) {
        // One entry holds one model, and poly3 includes the linear one.
        calibration.add(
            xml(stock)
                .replace("\"linear\"", "\"poly3\"")
                .replace(" kr=", " vr=")
                .replace(" kb=", " vb="));
      }
    }
    focals.forEach((focal, lens) -> calibration.add(tca(focal, lens, editor, channels)));
    StringBuilder xml = new StringBuilder("    <lens>\n        " + element("model", name) + "\n");
    description.forEach(line -> xml.append("        " + line + "\n"));
    xml.append("        <calibration>\n");
    calibration.forEach(line -> xml.append("            " + line + "\n"));
    return xml.append("        </calibration>\n    </lens>\n").toString();
  }

  private String tca(double focal, LensEstimate lens, Editor editor, ColourMatrix channels) {
    double pixels = unit * Math.hypot(lens.width(), lens.height()) / 2;
    LateralColour lateral = lens.lateral();
    RadialShift red = RadialShift.fit(lateral.red(), lens, pixels);
    RadialShift blue = RadialShift.fit(lateral.blue(), lens, pixels);
    double share = editor.share(lateral);
    double[] ofRed = channels.apply(share * lateral.red().confidence(), 0, 0);
    double[] ofBlue = channels.apply(0, 0, share * lateral.blue().confidence());
    // lensfun leaves green where it is, so the others count from there.
    RadialShift first = red.mix(ofRed[0] - ofRed[1], blue, ofBlue[0] - ofBlue[1]);
    RadialShift last = red.mix(ofRed[2] - ofRed[1], blue, ofBlue[2] - ofBlue[1]);
    return String.format(
        Locale.ROOT,
        "<tca model=\"poly3\" focal=\"%s\" br=\"%.7f\" vr=\"%.7f\" bb=\"%.7f\" vb=\"%.7f\"/>",
        Setup.plain(focal),
        first.b(),
        1 + first.growth(),
        last.b(),
        1 + last.growth());
  }

  private static String xml(Element leaf) {
    StringBuilder text = new StringBuilder("<" + leaf.getTagName());
    NamedNodeMap attributes = leaf.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      text.append(
          " "
              + attributes.item(i).getNodeName()
              + "=\""
              + escaped(attributes.item(i).getNodeValue())
              + "\"");
    }
    String content = escaped(leaf.getTextContent().strip());
    return text + (content.isEmpty() ? "/>" : ">" + content + "</" + leaf.getTagName() + ">");
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
