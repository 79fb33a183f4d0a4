package achromat.cluster.internal;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.FileResult;
import achromat.commands.internal.ParallelFiles;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.Original;
import achromat.pipeline.internal.PhotoCorrector;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks on one executor share: the method with its weights, and the heap. It travels as a
 * broadcast, of which Spark keeps one copy in each executor.
 */
final class ExecutorState implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MEGABYTE = 1 << 20;

  private final RunOptions wanted;
  private final Storage storage;
  private final Journal journal;
  private transient @Nullable Loaded loaded;

  private record Loaded(
      CorrectOptions options, PhotoCorrector corrector, int megabytes, Semaphore free) {}

  /** Work on a picture. */
  @FunctionalInterface
  interface Use<T> {
    T apply(Original original) throws FileException;
  }

  ExecutorState(RunOptions wanted, Storage storage, Journal journal) {
    this.wanted = wanted;
    this.storage = storage;
    this.journal = journal;
  }

  private synchronized Loaded loaded() {
    if (loaded == null) {
      int megabytes = (int) (Runtime.getRuntime().maxMemory() / 2 / MEGABYTE);
      try {
        PhotoCorrector corrector = PhotoCorrector.of(wanted.settings(), Workers.ONE);
        loaded = new Loaded(wanted.options(), corrector, megabytes, new Semaphore(megabytes, true));
      } catch (FileException e) {
        throw new UncheckedIOException(e);
      }
    }
    return loaded;
  }

  CorrectOptions options() {
    return loaded().options();
  }

  PhotoCorrector corrector() {
    return loaded().corrector();
  }

  Storage storage() {
    return storage;
  }

  Journal journal() {
    return journal;
  }

  /**
   * Hands over a picture once the heap has room to decode it, and holds that room while {@code use}
   * runs. Whatever the picture makes go wrong is a FileException.
   */
  <T> T with(Path file, Attempt attempt, Use<T> use) throws FileException {
    Loaded shared = loaded();
    String name = Storage.name(file);
    return journal.watching(
        file,
        attempt.number(),
        () -> {
          int taken = 0;
          try {
            byte[] content = storage.read(file);
            long wanted = (ParallelFiles.memoryFor(content) + content.length) / MEGABYTE;
            taken = (int) Math.min(shared.megabytes(), wanted);
            shared.free().acquireUninterruptibly(taken);
            return use.apply(Original.of(content, name));
          } catch (RuntimeException | OutOfMemoryError e) {
            throw FileResult.unforeseen(name, e);
          } finally {
            shared.free().release(taken);
          }
        });
  }
}
