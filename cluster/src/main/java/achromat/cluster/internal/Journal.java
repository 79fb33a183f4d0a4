package achromat.cluster.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.core.FileException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;

/**
 * Notes that outlive an executor or the driver, in a hidden folder among the results, until the
 * manifest has them. A picture's record is noted before its result appears, so whoever finds the
 * result also finds what was measured.
 */
final class Journal implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String FOLDER = ".achromat-journal-1";
  private static final int STRIKES = 2;

  private final Storage storage;
  private final String folder;
  private final String run = UUID.randomUUID().toString();

  Journal(Storage storage, Path out) {
    this.storage = storage;
    folder = new Path(out, FOLDER).toString();
  }

  /** Work on one picture. */
  @FunctionalInterface
  interface Step<T> {
    T get() throws FileException;
  }

  void note(Job job, String record) throws FileException {
    storage.write(new Path(folder, key(job)), record.getBytes(UTF_8));
  }

  Optional<String> record(Job job) throws FileException {
    Path file = new Path(folder, key(job));
    return storage.exists(file)
        ? Optional.of(new String(storage.read(file), UTF_8))
        : Optional.empty();
  }

  /** Tells which jobs have a record now. */
  Predicate<Job> index() throws FileException {
    Set<String> keys = new HashSet<>();
    storage.list(new Path(folder), status -> keys.add(status.getPath().getName()));
    return job -> !keys.isEmpty() && keys.contains(key(job));
  }

  /**
   * Runs {@code step}, unless this picture keeps killing its process, as a native decoder can: no
   * handler sees that, and Spark would give up the whole job. A retry leaves a mark while it works,
   * so marks that stay count the deaths.
   */
  <T> T watching(Path picture, int attempt, Step<T> step) throws FileException {
    if (attempt == 0) {
      return step.get();
    }
    for (int strike = 0; strike < STRIKES; strike++) {
      Path mark = new Path(folder, key(picture + "\n" + run) + "." + strike);
      if (!storage.exists(mark)) {
        storage.write(mark, new byte[0]);
        try {
          return step.get();
        } finally {
          storage.delete(mark);
        }
      }
    }
    throw new FileException(
        Storage.name(picture), "executors kept dying while they worked on it", null);
  }

  void clear() throws FileException {
    storage.delete(new Path(folder));
  }

  private static String key(Job job) {
    return key(job.inputUrl() + "\n" + job.outputUrl());
  }

  private static String key(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
  }
}
