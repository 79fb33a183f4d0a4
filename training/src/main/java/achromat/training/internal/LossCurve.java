package achromat.training.internal;

import achromat.core.FileException;
import achromat.core.internal.AtomicFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A run's losses, one point for each validation. */
public final class LossCurve {
  /** Validations without a new best after which the loss counts as flat. */
  private static final int PATIENCE = 4;

  /**
   * One validation.
   *
   * @param seconds since the run began, over all its parts
   * @param training the mean since the last point; NaN before the first step
   */
  public record Point(
      int step, double seconds, double learningRate, double training, double validation) {}

  private final List<Point> points;

  public LossCurve(List<Point> points) {
    this.points = new ArrayList<>(points);
  }

  public List<Point> points() {
    return List.copyOf(points);
  }

  void add(Point point) {
    points.add(point);
  }

  /** The latest point; there is one from step 0 on. */
  public Point last() {
    return points.get(points.size() - 1);
  }

  /** How many times the validation loss has stopped falling. */
  int plateaus() {
    double best = Double.POSITIVE_INFINITY;
    int stale = 0;
    int plateaus = 0;
    for (Point point : points) {
      stale = point.validation() < best ? 0 : stale + 1;
      best = Math.min(best, point.validation());
      if (stale == PATIENCE) {
        plateaus++;
        stale = 0;
      }
    }
    return plateaus;
  }

  public void writeCsv(Path file) throws FileException {
    StringBuilder text =
        new StringBuilder("step,seconds,learning_rate,training_loss,validation_loss\n");
    for (Point p : points) {
      String training =
          Double.isNaN(p.training()) ? "" : String.format(Locale.ROOT, "%.6f", p.training());
      text.append(
          String.format(
              Locale.ROOT,
              "%d,%.0f,%.3g,%s,%.6f\n",
              p.step(),
              p.seconds(),
              p.learningRate(),
              training,
              p.validation()));
    }
    AtomicFile.write(file, draft -> Files.writeString(draft, text));
  }
}
