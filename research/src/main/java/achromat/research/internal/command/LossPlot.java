package achromat.research.internal.command;

import achromat.core.FileException;
import achromat.core.internal.AtomicFile;
import achromat.training.internal.LossCurve;
import achromat.training.internal.TrainingRun;
import java.awt.Color;
import java.nio.file.Path;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The plot of a run's losses. */
final class LossPlot {
  /** With fewer validations than this, their training losses make no curve. */
  private static final int ENOUGH = 8;

  /** Each step's loss, as long as there are few. */
  private final XYSeries steps = new XYSeries("training");

  void add(int step, double loss) {
    if (step <= ENOUGH * TrainingRun.VALIDATE_EVERY) {
      steps.add(step, loss);
    }
  }

  XYSeriesCollection series(LossCurve curve) {
    XYSeries training = new XYSeries("training");
    XYSeries validation = new XYSeries("validation");
    boolean early = curve.points().size() <= ENOUGH && !steps.isEmpty();
    for (LossCurve.Point point : curve.points()) {
      validation.add(point.step(), point.validation());
      if (!Double.isNaN(point.training()) && !(early && point.step() >= steps.getMinX())) {
        training.add(point.step(), point.training());
      }
    }
    for (int i = 0; early && i < steps.getItemCount(); i++) {
      training.add(steps.getDataItem(i));
    }
    XYSeriesCollection series = new XYSeriesCollection(validation);
    series.addSeries(training);
    return series;
  }

  void write(LossCurve curve, Path file) throws FileException {
    XYSeriesCollection series = series(curve);
    JFreeChart chart = ChartFactory.createXYLineChart(null, "step", "loss", series);
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
    for (int i = 0; i < 2; i++) {
      lines.setSeriesShapesVisible(i, series.getItemCount(i) <= ENOUGH);
    }
    chart.getXYPlot().setRenderer(lines);
    chart.getXYPlot().setBackgroundPaint(Color.WHITE);
    chart.getXYPlot().setRangeGridlinePaint(Color.LIGHT_GRAY);
    ((NumberAxis) chart.getXYPlot().getRangeAxis()).setAutoRangeIncludesZero(false);
    AtomicFile.write(file, draft -> ChartUtils.saveChartAsPNG(draft.toFile(), chart, 900, 500));
  }
}
