package achromat.commands.internal;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Works on a few files at once, since decoding and encoding leave cores idle, but on no more than
 * the heap holds. Results come in the files' order.
 *
 * @param count the most files at once
 * @param bytes the memory that they share; a file that needs more runs alone
 */
public record ParallelFiles(int count, long bytes) {
  private static final long MEGABYTE = 1 << 20;
  private static final long PIXELS_IF_UNKNOWN = 64_000_000;

  public static ParallelFiles of(Workers workers) {
    int count = workers.threads() == 1 ? 1 : 2 + workers.threads() / 6;
    return new ParallelFiles(count, Runtime.getRuntime().maxMemory() / 2);
  }

  /** A generous guess at the memory that correcting a file takes, from its header. */
  public static long memoryFor(Path file) {
    return memoryFor(Photos.size(file), Photos.defaultFormat(file));
  }

  /** The same from a file's content. */
  public static long memoryFor(byte[] content) {
    return memoryFor(Photos.size(content), Photos.defaultFormat(content));
  }

  private static long memoryFor(Optional<Region> size, Optional<Format> format) {
    long pixels = size.map(s -> (long) s.width() * s.height()).orElse(PIXELS_IF_UNKNOWN);
    boolean shallow = format.equals(Optional.of(Format.JPEG));
    return 128 * MEGABYTE + Math.min(pixels, Integer.MAX_VALUE) * (shallow ? 12 : 32);
  }

  /** Hands {@code results} each task's result, on the calling thread, and rethrows a failure. */
  public <T, R> void run(
      List<T> tasks, ToLongFunction<T> memory, Function<T, R> work, Consumer<R> results) {
    if (count == 1 || tasks.size() == 1) {
      tasks.forEach(task -> results.accept(work.apply(task)));
      return;
    }
    List<CompletableFuture<R>> futures = new ArrayList<>();
    tasks.forEach(unused -> futures.add(new CompletableFuture<>()));
    Thread starter = daemon(() -> start(tasks, memory, work, futures));
    try {
      futures.forEach(future -> results.accept(await(future)));
    } finally {
      starter.interrupt();
    }
  }

  private <T, R> void start(
      List<T> tasks,
      ToLongFunction<T> memory,
      Function<T, R> work,
      List<CompletableFuture<R>> futures) {
    // Every task takes at least a lane's share, so one semaphore bounds both files and memory.
    int share = (int) Math.max(1, bytes / MEGABYTE / count);
    Semaphore free = new Semaphore(share * count);
    try {
      for (int i = 0; i < tasks.size(); i++) {
        T task = tasks.get(i);
        CompletableFuture<R> future = futures.get(i);
        long wanted = memory.applyAsLong(task) / MEGABYTE;
        int taken = (int) Math.max(share, Math.min((long) share * count, wanted));
        free.acquire(taken);
        daemon(
            () -> {
              try {
                future.complete(work.apply(task));
              } catch (RuntimeException | Error e) {
                future.completeExceptionally(e);
              } finally {
                free.release(taken);
              }
            });
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      futures.forEach(future -> future.completeExceptionally(e));
    }
  }

  /** A future's value, or what was thrown in its place. */
  public static <R> R await(CompletableFuture<R> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Starts a thread that does not keep the program from ending. */
  public static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "achromat-lane");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
