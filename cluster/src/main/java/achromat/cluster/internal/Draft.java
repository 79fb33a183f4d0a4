package achromat.cluster.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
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
    if (!replace && system.exists(target)) {
      return;
    } else if (replace && system instanceof DistributedFileSystem hdfs) {
      hdfs.rename(file, target, Options.Rename.OVERWRITE);
      return;
    }
    // Of the others, only the local file system renames onto a file.
    if (!renameUnlessTaken() && replace) {
      Replaced old = Replaced.setAside(system, target);
      try {
        // If the name is taken again, a rival attempt has put an equal file there.
        renameUnlessTaken();
      } finally {
        old.settle();
      }
    }
  }

  /** False if the file system refuses because another file has the name. */
  private boolean renameUnlessTaken() throws IOException {
    try {
      if (system.rename(file, target)) {
        return true;
      }
      throw new IOException("the file system refused to rename its draft");
    } catch (IOException e) {
      if (system instanceof LocalFiles || !system.exists(target) || !system.exists(file)) {
        throw e;
      }
      return false;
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
