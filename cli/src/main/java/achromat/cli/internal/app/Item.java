package achromat.cli.internal.app;

import achromat.core.Region;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A picture in the filmstrip. Any thread may read and update it. */
final class Item {
  /**
   * What was found in it.
   *
   * @param raw whether it is a raw file
   * @param thumbnail a JPEG
   * @param places where it changes most, the first most of all
   */
  record Found(
      Region frame,
      boolean raw,
      String summary,
      String facts,
      List<String> warnings,
      List<Region> places,
      ByteBuffer thumbnail) {}

  /** What became of saving it: its result and what to know of that, or else why there is none. */
  record Saved(Optional<Path> result, List<String> notes) {}

  final int id;
  final Path file;

  /** Whether it was dropped on the page, so that its file is our own copy. */
  final boolean uploaded;

  /** Why it is no picture at all, as for a folder that holds none. */
  final Optional<String> refusal;

  volatile Optional<Found> found = Optional.empty();

  /** Why the last try to open it failed. The cause may pass, as a shortage of memory does. */
  volatile Optional<String> fault;

  /** What the latest saving made of it. */
  volatile Optional<Saved> saved = Optional.empty();

  /** The last result that any saving wrote. */
  volatile Optional<Written> written = Optional.empty();

  Item(int id, Path file, boolean uploaded, Optional<String> refusal) {
    this.refusal = refusal;
    fault = refusal;
    this.id = id;
    this.file = file;
    this.uploaded = uploaded;
  }

  String name() {
    return String.valueOf(file.getFileName());
  }

  boolean isWaiting() {
    return found.isEmpty() && fault.isEmpty();
  }

  Map<String, Object> record() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("id", id);
    record.put("name", name());
    record.put("uploaded", uploaded);
    fault.ifPresent(reason -> record.put("fault", reason));
    found.ifPresent(
        seen -> {
          record.put("width", seen.frame().width());
          record.put("height", seen.frame().height());
          record.put("raw", seen.raw());
          record.put("summary", seen.summary());
          record.put("facts", seen.facts());
          record.put("warnings", seen.warnings());
          record.put(
              "places",
              seen.places().stream()
                  .map(p -> List.of(p.x() + p.width() / 2, p.y() + p.height() / 2))
                  .toList());
        });
    saved.ifPresent(
        done -> {
          done.result()
              .ifPresent(result -> record.put("result", String.valueOf(result.getFileName())));
          record.put("notes", done.notes());
        });
    return record;
  }
}
