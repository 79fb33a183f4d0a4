package achromat.eval.internal.experiment;

import achromat.core.FileException;
import achromat.eval.internal.report.Report;

/** One of the papers' experiments. The same inputs, size and seed give the same result. */
interface Experiment {
  /** What {@code --size} is unless given. */
  int defaultSize();

  Report run(Trial trial) throws FileException;
}
