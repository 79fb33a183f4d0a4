package achromat.cluster.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file that waits in a hidden folder while another takes its name, on a file system that cannot
 * rename onto a file. It is removed only once another file has had its name. If the attempt dies
 * before that, whoever finds the folder puts the file back.
 */
record Replaced(FileSystem system, Path folder) {
  private static final String PREFIX = ".achromat-";
  private static final String SUFFIX = ".replaced";

  static boolean isFolder(String name) {
    return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
  }

  /** The folder stays empty if the file cannot be moved, or a rival attempt moved it first. */
  static Replaced setAside(FileSystem system, Path file) throws IOException {
    Replaced replaced =
        new Replaced(system, new Path(file.getParent(), PREFIX + UUID.randomUUID() + SUFFIX));
    system.mkdirs(replaced.folder);
    try {
      system.rename(file, new Path(replaced.folder, new Path(null, null, file.getName())));
    } catch (FileNotFoundException movedByARival) {
      // The name is free, which is all that was wanted.
    }
    return replaced;
  }

  /** Puts the file back if nothing has taken its place, and removes the folder. */
  void settle() throws IOException {
    for (FileStatus kept : system.listStatus(folder)) {
      Path place = new Path(folder.getParent(), new Path(null, null, kept.getPath().getName()));
      if (!system.exists(place) && !system.rename(kept.getPath(), place) && !system.exists(place)) {
        throw new IOException("its earlier version could not be put back from " + folder);
      }
    }
    discard();
  }

  /** Removes the folder with the file. */
  void discard() throws IOException {
    system.delete(folder, true);
  }
}
