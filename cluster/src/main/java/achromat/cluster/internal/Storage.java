package achromat.cluster.internal;

import achromat.commands.internal.Inputs;
import achromat.core.FileException;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;

/** Files on any of Hadoop's file systems, with failures in a user's words. */
final class Storage implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private final SerializableConfiguration conf;

  Storage(Configuration conf) {
    this.conf = new SerializableConfiguration(conf);
  }

  @FunctionalInterface
  private interface Access<T> {
    T apply(FileSystem system) throws IOException;
  }

  private <T> T on(Path file, Access<T> access) throws FileException {
    try {
      return access.apply(system(file));
    } catch (IOException e) {
      throw fault(file, e);
    }
  }

  private FileSystem system(Path file) throws IOException {
    try {
      return isLocal(file) ? new LocalFiles(conf.value()) : file.getFileSystem(conf.value());
    } catch (RuntimeException e) {
      // How Hadoop says that a connector is not on the class path.
      throw new IOException("its file system cannot be used: " + Tasks.reason(e), e);
    }
  }

  static FileException fault(Path file, IOException cause) {
    if (cause instanceof AccessControlException) {
      return new FileException(name(file), "permission denied", cause);
    } else if (cause instanceof FileNotFoundException) {
      return new FileException(name(file), "no such file or folder", cause);
    }
    return FileException.of(name(file), cause);
  }

  private static boolean isLocal(Path file) {
    return "file".equals(file.toUri().getScheme());
  }

  /** A file as the user knows it. */
  static String name(Path file) {
    return isLocal(file) ? file.toUri().getPath() : file.toString();
  }

  /** Hadoop would take a colon in the first name for the end of a scheme. */
  static Path child(Path folder, String relative) {
    return new Path(folder, new Path(null, null, relative));
  }

  /** The same text for all the names of one file, as far as its file system has links. */
  static String identity(Path file) {
    return isLocal(file) ? Inputs.real(new File(name(file)).toPath()).toString() : name(file);
  }

  /** The file that a user's path or URL means, in a form that means the same on any machine. */
  Path locate(String argument) throws FileException {
    boolean url = argument.matches("(?s)[A-Za-z][\\w+.-]*:/.*");
    try {
      Path file = url ? new Path(argument) : new Path(null, null, argument);
      return on(file, system -> system.makeQualified(file));
    } catch (IllegalArgumentException e) {
      throw new FileException(argument, "is not a path or a URL", e);
    }
  }

  Optional<FileStatus> status(Path file) throws FileException {
    return on(
        file,
        system -> {
          try {
            return Optional.of(system.getFileStatus(file));
          } catch (FileNotFoundException absent) {
            return Optional.empty();
          }
        });
  }

  boolean exists(Path file) throws FileException {
    return status(file).isPresent();
  }

  /** Hands over a folder's entries, in no order. A folder that is not there has none. */
  void list(Path folder, Consumer<FileStatus> entries) throws FileException {
    if (status(folder).filter(FileStatus::isDirectory).isPresent()) {
      on(
          folder,
          system -> {
            RemoteIterator<FileStatus> listing = system.listStatusIterator(folder);
            while (listing.hasNext()) {
              entries.accept(listing.next());
            }
            return true;
          });
    }
  }

  InputStream open(Path file) throws FileException {
    return on(file, system -> system.open(file));
  }

  /** A file's first {@code count} bytes, or fewer if it ends. */
  byte[] head(Path file, int count) throws FileException {
    try (InputStream in = open(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw fault(file, e);
    }
  }

  byte[] read(Path file) throws FileException {
    long length = on(file, system -> system.getFileStatus(file).getLen());
    if (length > MAX_ARRAY) {
      throw new FileException(name(file), "is over 2 GB, which only correct can read", null);
    }
    byte[] content = new byte[(int) length];
    try (DataInputStream in = new DataInputStream(open(file))) {
      in.readFully(content);
      return content;
    } catch (IOException e) {
      throw fault(file, e);
    }
  }

  /** Starts a file that is to become {@code target}, and makes its folder if need be. */
  Draft draft(Path target) throws FileException {
    return on(target, system -> new Draft(system, target));
  }

  /** Writes a file that appears whole or not at all. */
  void write(Path target, byte[] content) throws FileException {
    try (Draft draft = draft(target)) {
      draft.out().write(content);
      draft.publish(true);
    } catch (IOException e) {
      throw fault(target, e);
    }
  }

  /** Settles what attempts that died while they replaced a file have left in a folder. */
  void settle(List<FileStatus> leftOver) throws FileException {
    // Of two versions of a file, the later one gets its name.
    for (FileStatus folder :
        leftOver.stream()
            .sorted(Comparator.comparingLong(FileStatus::getModificationTime).reversed())
            .toList()) {
      on(
          folder.getPath(),
          system -> {
            new Replaced(system, folder.getPath()).settle();
            return true;
          });
    }
  }

  /** Removes a file, or a folder with all in it. */
  void delete(Path file) throws FileException {
    on(file, system -> system.delete(file, true));
  }
}
