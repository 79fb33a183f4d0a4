package achromat.cluster.internal;

import achromat.cli.internal.CorrectOptions;
import achromat.cli.internal.Fate;
import achromat.cli.internal.Lanes;
import achromat.core.FileException;
import achromat.formats.internal.Original;
import achromat.pipeline.Method;
import achromat.pipeline.internal.method.Methods;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks on one executor share: the method with its weights, and the heap. It travels as a
 * broadcast, of which Spark keeps one copy in each executor.
 */
final class Station implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MEGABYTE = 1 << 20;

  private final Recipe recipe;
  private final Storage storage;
  private final Journal journal;
  private transient @Nullable Loaded loaded;

  private record Loaded(CorrectOptions options, Method method, int megabytes, Semaphore free) {}

  /** Work on a picture. */
  @FunctionalInterface
  interface Use<T> {
    T apply(Original original) throws FileException;
  }

  Station(Recipe recipe, Storage storage, Journal journal) {
    this.recipe = recipe;
    this.storage = storage;
    this.journal = journal;
  }

  private synchronized Loaded loaded() {
    if (loaded == null) {
      int megabytes = (int) (Runtime.getRuntime().maxMemory() / 2 / MEGABYTE);
      try {
        Method method = Methods.create(recipe.settings());
        loaded = new Loaded(recipe.options(), method, megabytes, new Semaphore(megabytes, true));
      } catch (FileException e) {
        throw new UncheckedIOException(e);
      }
    }
    return loaded;
  }

  CorrectOptions options() {
    return loaded().options();
  }

  Method method() {
    return loaded().method();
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
            long wanted = (Lanes.memoryFor(content) + content.length) / MEGABYTE;
            taken = (int) Math.min(shared.megabytes(), wanted);
            shared.free().acquireUninterruptibly(taken);
            return use.apply(Original.of(content, name));
          } catch (RuntimeException | OutOfMemoryError e) {
            throw Fate.unforeseen(name, e);
          } finally {
            shared.free().release(taken);
          }
        });
  }
}
