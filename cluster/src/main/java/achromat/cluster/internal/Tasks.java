package achromat.cluster.internal;

import achromat.core.FileException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** Runs Spark tasks, and hands over their results as they come rather than all at the end. */
record Tasks(JavaSparkContext spark) {
  /** What an executor does with one task. */
  @FunctionalInterface
  interface Work<T, R> extends Serializable {
    R apply(T task) throws IOException;
  }

  /** What the driver does with a result. */
  @FunctionalInterface
  interface Receiver<R> {
    void accept(R result) throws FileException;
  }

  private record Partition<T, R>(Work<T, R> work)
      implements scala.Function1<scala.collection.Iterator<T>, R>, Serializable {
    @Override
    public R apply(scala.collection.Iterator<T> only) {
      try {
        return work.apply(only.next());
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  /** {@code receiver} gets one result a task, however often it ran, on the calling thread. */
  <T, R> void run(List<T> tasks, Work<T, R> work, Receiver<R> receiver) throws FileException {
    if (tasks.isEmpty()) {
      return;
    }
    BlockingQueue<Optional<R>> results = new LinkedBlockingQueue<>();
    List<Object> partitions = IntStream.range(0, tasks.size()).<Object>mapToObj(i -> i).toList();
    FutureAction<Boolean> job =
        guarded(
            () ->
                spark
                    .sc()
                    .submitJob(
                        spark.parallelize(tasks, tasks.size()).rdd(),
                        new Partition<>(work),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, result) -> {
                          results.add(Optional.of(result));
                          return BoxedUnit.UNIT;
                        },
                        () -> true));
    job.onComplete(outcome -> results.add(Optional.empty()), ExecutionContext.global());
    for (Optional<R> next = guarded(results::take);
        next.isPresent();
        next = guarded(results::take)) {
      receiver.accept(next.get());
    }
    guarded(() -> job.value().get().get());
  }

  /** Puts a failure of Spark's in one line. */
  static <T> T guarded(Callable<T> action) {
    try {
      return action.call();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
      throw new IllegalStateException("Spark gave up: " + reason(e), e);
    }
  }

  /** Spark's and Hadoop's messages may hold a stack trace. */
  static String reason(Exception failure) {
    String message = failure.getMessage();
    return message == null ? failure.toString() : message.lines().findFirst().orElse("");
  }
}
