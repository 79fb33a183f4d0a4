package achromat.research.internal.report;

import achromat.commands.internal.TerminalText;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A plot as in Figure 6 of Eboli et al.: the share of cases at or below each value. */
public final class CumulativePlot implements Figure {
  private static final Dimension SIZE = new Dimension(900, 560);

  /** Okabe and Ito's colours, which most colour-blind readers tell apart. */
  private static final int[] COLOURS = {
    0x000000, 0xE69F00, 0x56B4E9, 0x009E73, 0x0072B2, 0xD55E00, 0xCC79A7
  };

  /** The axis ends where every curve has reached this share, so that outliers do not squeeze it. */
  private static final double SHOWN = 0.95;

  private final String quantity;
  private final Map<String, List<Double>> curves = new LinkedHashMap<>();

  public CumulativePlot(String quantity) {
    this.quantity = quantity;
  }

  public void add(String curve, double value) {
    curves.computeIfAbsent(curve, name -> new ArrayList<>()).add(value);
  }

  /** The value that {@code share} of a curve's cases do not exceed. */
  public double quantile(String curve, double share) {
    List<Double> sorted = curves.getOrDefault(curve, List.of()).stream().sorted().toList();
    return sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size()) - 1));
  }

  @Override
  public BufferedImage draw() {
    return chart().createBufferedImage(SIZE.width, SIZE.height);
  }

  @Override
  public Optional<String> svg() throws IOException {
    try {
      SVGGraphics2D pen =
          new SVGGraphics2D(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      pen.setSVGCanvasSize(SIZE);
      chart().draw(pen, new Rectangle(SIZE));
      StringWriter text = new StringWriter();
      pen.stream(text, false);
      // Some readers would fetch the DTD that this line names.
      return Optional.of(text.toString().replaceFirst("(?s)<!DOCTYPE.*?>\\s*", ""));
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
  }

  private JFreeChart chart() {
    XYSeriesCollection all = new XYSeriesCollection();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (var curve : curves.entrySet()) {
      XYSeries series = new XYSeries(TerminalText.line(curve.getKey()), false, true);
      List<Double> sorted = curve.getValue().stream().sorted().toList();
      for (int i = 0; i < sorted.size(); i++) {
        series.add((double) sorted.get(i), 100.0 * i / sorted.size());
        series.add((double) sorted.get(i), 100.0 * (i + 1) / sorted.size());
      }
      all.addSeries(series);
      least = Math.min(least, sorted.get(0));
      most = Math.max(most, quantile(curve.getKey(), SHOWN));
    }
    JFreeChart chart =
        ChartFactory.createXYLineChart(null, quantity + " (left is better)", "% of cases", all);
    XYPlot plot = chart.getXYPlot();
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    if (most > least) {
      plot.getDomainAxis().setRange(least - 0.02 * (most - least), most + 0.02 * (most - least));
    }
    for (int i = 0; i < curves.size(); i++) {
      float[] dashes = i < COLOURS.length ? new float[] {1, 0} : new float[] {4, 4};
      plot.getRenderer().setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      plot.getRenderer()
          .setSeriesStroke(
              i, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }
    if (plot.getRenderer() instanceof XYLineAndShapeRenderer lines) {
      lines.setDrawSeriesLineAsPath(true);
    }
    return chart;
  }
}
