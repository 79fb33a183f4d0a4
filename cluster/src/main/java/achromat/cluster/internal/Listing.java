package achromat.cluster.internal;

import achromat.commands.internal.Inputs;
import achromat.commands.internal.OutputNames;
import achromat.core.FileException;
import java.io.FileNotFoundException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Finds the files that may be pictures, by {@code correct}'s rules, without opening any. */
final class Listing {
  /**
   * A file. Its place is kept as text, which is smaller than Hadoop's Path.
   *
   * @param relative its path within the folder that was named, or its own name
   * @param expected whether it counts as a picture whatever it holds, so that a damaged one is
   *     reported
   */
  record Entry(String url, String relative, long bytes, boolean expected) implements Serializable {}

  private final Storage storage;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, FileException> faults = new LinkedHashMap<>();
  private final Set<String> seen = new HashSet<>();
  private final Set<String> closed = new HashSet<>();
  private final List<Path> roots = new ArrayList<>();

  /** Lists {@code arguments}, without the subfolder {@code results}. */
  Listing(Storage storage, List<String> arguments, Path results) {
    this.storage = storage;
    for (String argument : arguments) {
      try {
        Path root = storage.locate(argument);
        FileStatus status =
            storage
                .status(root)
                .orElseThrow(() -> Storage.fault(root, new FileNotFoundException()));
        if (status.isDirectory()) {
          closed.clear();
          closed.add(Storage.identity(results));
          closed.add(Storage.identity(root));
          roots.add(root);
          walk(root, "");
        } else {
          add(new Entry(root.toString(), root.getName(), status.getLen(), true));
        }
      } catch (FileException e) {
        faults.put(argument, e);
      }
    }
  }

  /** In a stable order. */
  List<Entry> entries() {
    return entries;
  }

  /** What could not be listed, and each folder that was named but gave none of {@code pictures}. */
  Map<String, FileException> faults(List<Entry> pictures) {
    Map<String, FileException> all = new LinkedHashMap<>(faults);
    for (Path root : roots) {
      String prefix = root.isRoot() ? root.toString() : root + "/";
      if (pictures.stream().noneMatch(picture -> picture.url().startsWith(prefix))) {
        String name = Storage.name(root);
        all.putIfAbsent(name, new FileException(name, "holds no pictures", null));
      }
    }
    return all;
  }

  private void walk(Path folder, String prefix) {
    List<Entry> files = new ArrayList<>();
    Set<String> folders = new TreeSet<>();
    try {
      storage.list(
          folder,
          status -> {
            String name = status.getPath().getName();
            if (name.startsWith(".")) {
              return;
            } else if (status.isDirectory()) {
              folders.add(name);
              return;
            }
            boolean expected = Inputs.namesAPicture(name);
            // A pipe has no length, and opening one would wait for ever.
            if (!OutputNames.isResult(name) && (expected || status.getLen() > 0)) {
              String url = status.getPath().toString();
              files.add(new Entry(url, prefix + name, status.getLen(), expected));
            }
          });
    } catch (FileException e) {
      faults.put(Storage.name(folder), e);
    }
    files.sort(Comparator.comparing(Entry::relative));
    files.forEach(this::add);
    for (String name : folders) {
      Path child = Storage.child(folder, name);
      // A link may lead back to a folder above.
      if (closed.add(Storage.identity(child))) {
        walk(child, prefix + name + "/");
      }
    }
  }

  private void add(Entry entry) {
    if (seen.add(entry.url())) {
      entries.add(entry);
    }
  }
}
