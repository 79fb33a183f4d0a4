package achromat.cluster.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Hadoop's local file system, made to behave as {@code correct} does. Hadoop's own leaves a
 * checksum beside each file, starts a process to set its permissions, and copies what it cannot
 * rename.
 */
final class LocalFiles extends RawLocalFileSystem {
  LocalFiles(Configuration conf) throws IOException {
    initialize(getUri(), conf);
  }

  /** Leaves it to the user's umask. */
  @Override
  public void setPermission(Path file, FsPermission permission) {}

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
    return true;
  }
}
