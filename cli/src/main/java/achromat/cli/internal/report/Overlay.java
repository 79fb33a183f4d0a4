package achromat.cli.internal.report;

import achromat.align.ShiftField;
import achromat.align.internal.FramePosition;
import achromat.core.Region;
import achromat.deblur.GaussianPsf;
import achromat.formats.internal.photo.Upright;
import achromat.formats.internal.photo.Upright.Point;
import achromat.pipeline.LensEstimate;
import java.util.List;
import java.util.Optional;

/** The SVG over a frame: shifts as arrows, PSFs as ellipses, and where the crops are. */
final class Overlay {
  /** The frame's longer side in the SVG's units, which are then fine enough as whole numbers. */
  private static final int SIDE = 2000;

  private static final int CELLS = 9;

  private final Upright view;
  private final double unit;
  private final int columns;
  private final int rows;
  private final StringBuilder svg = new StringBuilder();
  private int shiftGain;
  private int blurGain;

  Overlay(Upright view, Optional<LensEstimate> lens, List<Region> crops) {
    this.view = view;
    unit = (double) SIDE / Math.max(view.width(), view.height());
    columns = (int) Math.max(1, Math.round(CELLS * unit * view.storedWidth() / SIDE));
    rows = (int) Math.max(1, Math.round(CELLS * unit * view.storedHeight() / SIDE));
    svg.append("<svg aria-hidden=\"true\" preserveAspectRatio=\"none\" viewBox=\"0 0 ");
    svg.append(units(view.width()) + " " + units(view.height()) + "\">");
    lens.filter(l -> l.blur().confidence() > 0).ifPresent(this::ellipses);
    lens.filter(l -> l.largestShift() > 0).ifPresent(this::arrows);
    for (int i = 0; i < crops.size(); i++) {
      box(crops.get(i), i + 1);
    }
    svg.append("</svg>");
  }

  String svg() {
    return svg.toString();
  }

  /** How many times longer than the shifts the arrows are; 0 if there are none. */
  int shiftGain() {
    return shiftGain;
  }

  /** How many times larger than one standard deviation the ellipses are; 0 if there are none. */
  int blurGain() {
    return blurGain;
  }

  /** The gain that makes {@code length} pixels fill this share of a cell. */
  private int gain(double length, double share) {
    return (int) Math.max(1, share * SIDE / CELLS / unit / Math.max(0.8, length));
  }

  private Point centre(int cell) {
    return new Point(
        (cell % columns + 0.5) * view.storedWidth() / columns,
        (Math.floorDiv(cell, columns) + 0.5) * view.storedHeight() / rows);
  }

  private void arrows(LensEstimate lens) {
    shiftGain = gain(lens.largestShift(), 0.5);
    arrows("red", lens.lateral().red());
    arrows("blue", lens.lateral().blue());
  }

  private void arrows(String colour, ShiftField field) {
    FramePosition position = new FramePosition(view.storedWidth(), view.storedHeight());
    double gain = shiftGain * field.confidence();
    svg.append("<path class=\"shift " + colour + "\" d=\"");
    for (int cell = 0; cell < columns * rows && gain > 0; cell++) {
      Point at = centre(cell);
      double u = position.u(at.x() - 0.5);
      double v = position.v(at.y() - 0.5);
      Point from = view.shown(at.x(), at.y());
      Point to =
          view.shown(at.x() + gain * field.dx().at(u, v), at.y() + gain * field.dy().at(u, v));
      double back = Math.atan2(from.y() - to.y(), from.x() - to.x());
      double head = Math.min(20 / unit, Math.hypot(to.x() - from.x(), to.y() - from.y()) / 2);
      svg.append("M" + place(from) + " " + place(to));
      svg.append("M" + place(step(to, back - 0.5, head)) + " " + place(to));
      svg.append(" " + place(step(to, back + 0.5, head)));
    }
    svg.append("\"/>");
  }

  private void ellipses(LensEstimate lens) {
    double widest =
        lens.blur().nodes().stream().mapToDouble(p -> p.green().radius()).max().orElse(1);
    blurGain = gain(widest, 0.2);
    svg.append("<path class=\"psf\" d=\"");
    for (int cell = 0; cell < columns * rows; cell++) {
      Point at = centre(cell);
      GaussianPsf psf = lens.psf(at.x() - 0.5, at.y() - 0.5);
      double along = blurGain * psf.green().sigma();
      Point tip = step(at, psf.angle(), along);
      Point tail = step(at, psf.angle(), -along);
      Point from = view.shown(tail.x(), tail.y());
      Point to = view.shown(tip.x(), tip.y());
      long degrees = Math.round(Math.toDegrees(Math.atan2(to.y() - from.y(), to.x() - from.x())));
      // Radii rounded down, since SVG grows them to span the ends but bulges if they are longer.
      long radius = Math.max(1, units(along) - 1);
      long other = Math.round(radius * psf.green().rho() / Math.max(1e-3, psf.green().sigma()));
      String arc = "A" + radius + " " + other + " " + degrees + " 0 0 ";
      svg.append("M" + place(from) + arc + place(to) + arc + place(from));
    }
    svg.append("\"/>");
  }

  private void box(Region crop, int number) {
    Point a = view.shown(crop.x(), crop.y());
    Point b = view.shown(crop.right(), crop.bottom());
    long left = units(Math.min(a.x(), b.x()));
    long top = units(Math.min(a.y(), b.y()));
    svg.append("<g class=\"place\"><path d=\"M" + place(a));
    svg.append("H" + units(b.x()) + "V" + units(b.y()) + "H" + units(a.x()) + "Z\"/>");
    svg.append(
        "<text x=\"" + (left + 12) + "\" y=\"" + (top + 46) + "\">" + number + "</text></g>");
  }

  private static Point step(Point from, double angle, double length) {
    return new Point(from.x() + length * Math.cos(angle), from.y() + length * Math.sin(angle));
  }

  private String place(Point shown) {
    return units(shown.x()) + " " + units(shown.y());
  }

  private long units(double pixels) {
    return Math.round(pixels * unit);
  }
}
