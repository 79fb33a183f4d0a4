package achromat.cluster.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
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

  /** Java's older file API, which Hadoop uses, calls a file that may not be read "not found". */
  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    try {
      return super.open(file, bufferSize);
    } catch (FileNotFoundException e) {
      Files.newInputStream(pathToFile(file).toPath()).close();
      throw e;
    }
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path file, boolean append, FsPermission permission) throws IOException {
    return Files.newOutputStream(
        pathToFile(file).toPath(),
        StandardOpenOption.CREATE,
        append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
    return true;
  }
}
