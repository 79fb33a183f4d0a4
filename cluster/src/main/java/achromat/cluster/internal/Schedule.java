package achromat.cluster.internal;

import achromat.cluster.internal.Listing.Entry;
import achromat.commands.internal.OutputNames;
import achromat.core.FileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Decides where every result goes, and which are still to make, before any is written. */
final class Schedule {
  private final Storage storage;
  private final List<Job> open = new ArrayList<>();
  private final List<Job> done = new ArrayList<>();
  private final Map<String, FileException> refused = new LinkedHashMap<>();

  /** Each folder of results, with its entries and whether they are folders. */
  private final Map<Path, Map<String, Boolean>> folders = new HashMap<>();

  /** A job that is in the {@code journal} stays open, so that a task fetches its record. */
  Schedule(Storage storage, Pictures pictures, Path out, Journal journal, boolean overwrite)
      throws FileException {
    this.storage = storage;
    List<Entry> entries = pictures.entries();
    List<OutputNames.Input> wishes = new ArrayList<>();
    Set<String> originals = new HashSet<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Path file = new Path(entry.url());
      wishes.add(
          new OutputNames.Input(Storage.name(file), entry.relative(), pictures.formats().get(i)));
      originals.add(Storage.identity(file));
    }
    List<String> names = OutputNames.of(wishes, "");
    Predicate<Job> inJournal = journal.index();
    contents(out);
    for (int i = 0; i < entries.size(); i++) {
      Path output = Storage.child(out, names.get(i));
      Entry entry = entries.get(i);
      Job job = new Job(entry.url(), output.toString(), wishes.get(i).format(), entry.bytes());
      try {
        boolean exists = exists(output);
        // Not even with --overwrite: a retry would correct the picture twice.
        if (exists && originals.contains(Storage.identity(output))) {
          throw new FileException(
              job.inputName(), "its result would replace the input " + job.outputName(), null);
        }
        (exists && !overwrite && !inJournal.test(job) ? done : open).add(job);
      } catch (FileException e) {
        refused.put(job.inputName(), e);
      }
    }
  }

  /** The jobs for the executors. */
  List<Job> open() {
    return open;
  }

  /** The jobs that an earlier run did. */
  List<Job> done() {
    return done;
  }

  /** The inputs that will have no result. */
  Map<String, FileException> refused() {
    return refused;
  }

  /** Tidies up after attempts that died, in this run or an earlier one. */
  void sweep() throws FileException {
    for (Path folder : folders.keySet()) {
      for (String name : listSettled(folder).keySet()) {
        if (Draft.isDraft(name)) {
          storage.delete(Storage.child(folder, name));
        }
      }
    }
  }

  private boolean exists(Path output) throws FileException {
    Boolean folder = contents(output.getParent()).get(output.getName());
    if (folder != null && folder) {
      throw new FileException(Storage.name(output), "is a folder", null);
    }
    return folder != null;
  }

  /** One listing a folder, since a question for each file is slow on an object store. */
  private Map<String, Boolean> contents(Path folder) throws FileException {
    Map<String, Boolean> known = folders.get(folder);
    if (known != null) {
      return known;
    }
    Map<String, Boolean> found = listSettled(folder);
    folders.put(folder, found);
    return found;
  }

  /** A folder's entries, once any file that was left set aside is back in its place. */
  private Map<String, Boolean> listSettled(Path folder) throws FileException {
    Map<String, Boolean> found = new HashMap<>();
    List<FileStatus> setAside = new ArrayList<>();
    storage.list(
        folder,
        status -> {
          found.put(status.getPath().getName(), status.isDirectory());
          if (status.isDirectory() && Replaced.isFolder(status.getPath().getName())) {
            setAside.add(status);
          }
        });
    storage.settle(setAside);
    return setAside.isEmpty() ? found : listSettled(folder);
  }
}
