package achromat.cluster.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;

/** Cuts work into tasks of about equal size. */
final class Batches {
  /** Up to here each file is a task, which balances best; more would only load the driver. */
  private static final int TASKS = 4096;

  /** Bounds what a lost executor leaves to look at again, and how long the last task runs. */
  private static final int FILES_A_TASK = 32;

  /** What opening and writing a file costs, as the bytes that take as long to correct. */
  private static final long FIXED_BYTES = 64 << 10;

  private Batches() {}

  static <T> List<List<T>> of(List<T> files, ToLongFunction<T> bytes) {
    return of(files, bytes, Math.min(files.size(), Math.max(TASKS, files.size() / FILES_A_TASK)));
  }

  /**
   * Graham's rule: each file, from the largest down, joins the lightest batch. The batches come in
   * the order of their largest files, so that no long task starts last.
   */
  static <T> List<List<T>> of(List<T> files, ToLongFunction<T> bytes, int count) {
    List<List<T>> batches = new ArrayList<>();
    long[] loads = new long[count];
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(i -> loads[i]).thenComparingInt(i -> i));
    for (int i = 0; i < count; i++) {
      batches.add(new ArrayList<>());
      lightest.add(i);
    }
    for (T file : files.stream().sorted(Comparator.comparingLong(bytes).reversed()).toList()) {
      int batch = lightest.remove();
      batches.get(batch).add(file);
      loads[batch] += FIXED_BYTES + bytes.applyAsLong(file);
      lightest.add(batch);
    }
    return batches;
  }
}
