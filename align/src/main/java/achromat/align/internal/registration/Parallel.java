package achromat.align.internal.registration;

import achromat.core.Workers;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Computes a list on several threads. */
public final class Parallel {
  private Parallel() {}

  /** The results in the order of their tasks, whichever thread ran each. */
  public static <T, R> List<R> map(Workers workers, List<T> tasks, Function<T, R> function) {
    var results = new AtomicReferenceArray<R>(tasks.size());
    List<Integer> indices = IntStream.range(0, tasks.size()).boxed().toList();
    workers.forEach(indices, i -> results.set(i, function.apply(tasks.get(i))));
    return indices.stream().map(results::get).toList();
  }
}
