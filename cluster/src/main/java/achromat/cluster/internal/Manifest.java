package achromat.cluster.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.commands.internal.Json;
import achromat.core.FileException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * The manifest: a JSON record a line for each input, as docs/cluster.md describes. A run's records
 * stream into a draft, and the earlier records of other inputs follow, so none is held in memory.
 */
final class Manifest implements AutoCloseable {
  static final String NAME = "achromat-manifest.jsonl";
  private static final int VERSION = 1;

  private final Storage storage;
  private final Path file;
  private final Draft draft;
  private final Set<String> fresh = new HashSet<>();

  /** Fails before any work is done if the manifest that is there could not be carried on. */
  Manifest(Storage storage, Path out) throws FileException {
    this.storage = storage;
    file = new Path(out, NAME);
    eachEarlier((line, record) -> {});
    draft = storage.draft(file);
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(String line, Map<String, Object> record) throws FileException;
  }

  static String line(Map<String, Object> record) {
    Map<String, Object> versioned = new LinkedHashMap<>();
    versioned.put("version", VERSION);
    versioned.putAll(record);
    return Json.line(versioned);
  }

  /** Adds one of {@link #line}'s, and gives its record. */
  Map<String, Object> add(String line) throws FileException {
    Map<String, Object> record = parse(line);
    fresh.add(String.valueOf(record.get("input")));
    write(line);
    return record;
  }

  /** Ends the run. Each of {@code done} keeps the record of the run that corrected it. */
  void publish(List<Job> done) throws FileException {
    Map<String, String> unrecorded = new LinkedHashMap<>();
    done.forEach(job -> unrecorded.put(job.inputName(), job.outputName()));
    eachEarlier(
        (line, record) -> {
          String input = String.valueOf(record.get("input"));
          boolean holds =
              !unrecorded.containsKey(input) || unrecorded.remove(input, record.get("output"));
          if (holds && !fresh.contains(input)) {
            write(line);
          }
        });
    for (Map.Entry<String, String> job : unrecorded.entrySet()) {
      write(line(Json.skipped(job.getKey(), job.getValue())));
    }
    try {
      if (!fresh.isEmpty() || !unrecorded.isEmpty()) {
        draft.publish(true);
      }
    } catch (IOException e) {
      throw Storage.fault(file, e);
    }
  }

  private void write(String line) throws FileException {
    try {
      draft.out().write((line + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw Storage.fault(file, e);
    }
  }

  private void eachEarlier(Visitor visitor) throws FileException {
    if (!storage.exists(file)) {
      return;
    }
    try (BufferedReader in = new BufferedReader(new InputStreamReader(storage.open(file), UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (!line.isBlank()) {
          visitor.visit(line, parse(line));
        }
      }
    } catch (IOException e) {
      throw Storage.fault(file, e);
    }
  }

  private Map<String, Object> parse(String line) throws FileException {
    String damaged = "is damaged; move it away, and a new one is started";
    Map<String, Object> record;
    try {
      record = JSON.std.mapFrom(line);
    } catch (IOException e) {
      throw new FileException(Storage.name(file), damaged, e);
    }
    if (record == null || !(record.get("version") instanceof Integer version)) {
      throw new FileException(Storage.name(file), damaged, null);
    } else if (version > VERSION) {
      throw new FileException(
          Storage.name(file), "is of version " + version + ", which needs a newer achromat", null);
    }
    return record;
  }

  @Override
  public void close() throws FileException {
    try {
      draft.close();
    } catch (IOException e) {
      throw Storage.fault(file, e);
    }
  }
}
