package achromat.cluster.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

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
    }
    try {
      rename();
    } catch (IOException e) {
      // Only the local file system renames onto a file.
      if (!system.exists(target) || !system.exists(file) || system instanceof LocalFiles) {
        throw e;
      } else if (replace) {
        system.delete(target, false);
        rename();
      }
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
