package achromat.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks on a number of threads, the caller's among them. No thread outlives a
 * call, so there is nothing to close. How work is cut into tasks must not depend on the number of
 * threads: that is what makes results the same on every machine.
 */
public record Workers(int threads) {
  /** The calling thread alone. */
  public static final Workers ONE = new Workers(1);

  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be 1 or more, not " + threads);
    }
  }

  /** One thread for each core. */
  public static Workers all() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /** Runs {@code action} on every task, and rethrows the first failure. */
  public <T> void forEach(List<T> tasks, Consumer<T> action) {
    forEachWith(tasks, () -> action);
  }

  /** Each task's result, in order, from one function for each thread. */
  public <T, R> List<R> map(List<T> tasks, Supplier<? extends Function<T, R>> functions) {
    List<Integer> numbers = new ArrayList<>();
    List<R> results = new ArrayList<>(Collections.nCopies(tasks.size(), null));
    while (numbers.size() < tasks.size()) {
      numbers.add(numbers.size());
    }
    this.<Integer>forEachWith(
        numbers,
        () -> {
          Function<T, R> function = functions.get();
          return i -> results.set(i, function.apply(tasks.get(i)));
        });
    return List.copyOf(results);
  }

  /** As {@link #forEach}, with one action for each thread, which may keep scratch memory. */
  public <T> void forEachWith(List<T> tasks, Supplier<? extends Consumer<T>> actions) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            Consumer<T> action = actions.get();
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
              action.accept(tasks.get(i));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(tasks.size());
          }
        };
    List<Thread> started = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
      Thread thread = new Thread(loop, "achromat-worker-" + i);
      thread.setDaemon(true);
      thread.start();
      started.add(thread);
    }
    loop.run();
    started.forEach(Workers::join);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    }
  }

  /** Waits through interrupts, since the thread may still be writing to the caller's memory. */
  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
