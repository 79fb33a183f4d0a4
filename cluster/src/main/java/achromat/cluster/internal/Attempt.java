package achromat.cluster.internal;

import achromat.core.Workers;
import achromat.core.internal.KernelProvider;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/**
 * One try at a task.
 *
 * @param number 0 for the first; more for a retry or a speculative copy
 * @param workers as many threads as Spark gave the task cores
 * @param vectors whether the executor runs the Vector API's kernels
 */
record Attempt(String executor, int number, Workers workers, boolean vectors) {
  static Attempt current() {
    TaskContext task = TaskContext.get();
    return new Attempt(
        SparkEnv.get().executorId(),
        task.attemptNumber(),
        new Workers(Math.max(1, task.cpuAmount().intValue())),
        KernelProvider.best().lanes() > 1);
  }

  /** Ends a task that Spark no longer wants, as when its speculative copy has won. */
  static void stopIfKilled() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new TaskKilledException();
    }
  }
}
