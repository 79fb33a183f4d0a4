package achromat.cluster.internal;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.TaskContext;

/**
 * The local disk as {@code store:}, which like HDFS renames onto no file. A task dies just before
 * it first publishes before.jpg, and whenever it has published after.jpg.
 */
public final class TestStore extends RawLocalFileSystem {
  static final String CONF = "--conf=spark.hadoop.fs.store.impl=" + TestStore.class.getName();

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public FileStatus getFileStatus(Path file) throws IOException {
    File local = pathToFile(file);
    if (!local.exists()) {
      throw new FileNotFoundException(file.toString());
    }
    return new FileStatus(local.length(), local.isDirectory(), 1, 1, 0, makeQualified(file));
  }

  @Override
  public void setPermission(Path file, FsPermission permission) {}

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (to.getName().equals("before.jpg") && TaskContext.get().attemptNumber() == 0) {
      throw new AssertionError("died before");
    }
    boolean renamed = !exists(to) && super.rename(from, to);
    if (to.getName().equals("after.jpg")) {
      throw new AssertionError("died after");
    }
    return renamed;
  }
}
