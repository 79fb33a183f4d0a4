package achromat.cluster.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/**
 * A file under a hidden name of its own, until it is whole. Attempts that run at once thus never
 * write to the same file, and one that dies leaves nothing under the result's name.
 */
final class Draft implements AutoCloseable {
  private static final String PREFIX = ".achromat-";
  private static final String SUFFIX = ".draft";

  /** The old file and each rival's can be in the way once. Spark runs one rival at a time. */
  private static final int MAX_SET_ASIDE = 4;

  private final FileSystem system;
  private final Path target;
  private final Path file;
  private final OutputStream out;

  Draft(FileSystem system, Path target) throws IOException {
    this.system = system;
    this.target = target;
    file = new Path(target.getParent(), PREFIX + UUID.randomUUID() + SUFFIX);
    out = new BufferedOutputStream(system.create(file), 1 << 16);
  }

  static boolean isDraft(String name) {
    return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
  }

  OutputStream out() {
    return out;
  }

  /** Gives the file its name. Unless {@code replace}, one that has the name already stays. */
  void publish(boolean replace) throws IOException {
    out.close();
    if (!replace) {
      publishUnlessTaken();
    } else if (system instanceof DistributedFileSystem hdfs) {
      hdfs.rename(file, target, Options.Rename.OVERWRITE);
    } else if (system instanceof LocalFiles) {
      rename();
    } else {
      publishInSteps();
    }
  }

  private void publishUnlessTaken() throws IOException {
    try {
      if (!system.exists(target)) {
        rename();
      }
    } catch (IOException e) {
      if (system instanceof LocalFiles || !system.exists(target) || !system.exists(file)) {
        throw e;
      }
    }
  }

  /**
   * For a file system that cannot rename onto a file. Only a rename of our own counts as success: a
   * file that has the name may be the old one, and a name that is free may be about to be filled by
   * a rival attempt. So nothing is concluded from looking, and nothing is put back after a success.
   */
  private void publishInSteps() throws IOException {
    Deque<Replaced> newestFirst = new ArrayDeque<>();
    try {
      while (!tryRename(newestFirst.size() == MAX_SET_ASIDE)) {
        newestFirst.push(Replaced.setAside(system, target));
      }
    } catch (IOException e) {
      for (Replaced old : newestFirst) {
        old.settle();
      }
      throw e;
    }
    for (Replaced old : newestFirst) {
      old.discard();
    }
  }

  /** False if it failed and may be tried again. */
  private boolean tryRename(boolean lastTry) throws IOException {
    try {
      rename();
      return true;
    } catch (IOException e) {
      if (lastTry || !system.exists(file)) {
        throw e;
      }
      return false;
    }
  }

  private void rename() throws IOException {
    if (!system.rename(file, target)) {
      throw new IOException("the file system refused to rename its draft");
    }
  }

  /** Discards what was not published. */
  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      system.delete(file, false);
    }
  }
}
