package achromat.research.internal.experiment;

import achromat.core.FileException;
import achromat.research.internal.report.Report;

/** One of the papers' experiments. The same inputs, size and seed give the same result. */
interface Experiment {
  /** What {@code --size} is unless given. */
  int defaultSize();

  Report run(ExperimentInput input) throws FileException;
}
