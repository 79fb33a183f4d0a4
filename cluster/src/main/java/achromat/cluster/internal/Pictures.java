package achromat.cluster.internal;

import achromat.cluster.internal.Listing.Entry;
import achromat.core.FileException;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Format;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The files that are pictures, each with its result's format. That takes a look at the start of
 * every file, which the executors share.
 */
record Pictures(List<Entry> entries, List<Format> formats) {
  private static final int FILES_A_TASK = 500;

  private record Sniffed(int first, List<@Nullable Format> formats) implements Serializable {}

  private record Slice(int first, List<Entry> entries) implements Serializable {}

  static Pictures among(
      List<Entry> files, Optional<Format> asked, Tasks tasks, Broadcast<Storage> storage)
      throws FileException {
    List<Slice> slices = new ArrayList<>();
    for (int i = 0; i < files.size(); i += FILES_A_TASK) {
      slices.add(
          new Slice(i, List.copyOf(files.subList(i, Math.min(files.size(), i + FILES_A_TASK)))));
    }
    List<Sniffed> answers = new ArrayList<>();
    tasks.run(slices, slice -> sniff(storage.value(), slice), answers::add);
    answers.sort(Comparator.comparingInt(Sniffed::first));
    Pictures pictures = new Pictures(new ArrayList<>(), new ArrayList<>());
    for (Sniffed answer : answers) {
      for (int i = 0; i < answer.formats().size(); i++) {
        Format format = answer.formats().get(i);
        if (format != null) {
          pictures.entries.add(files.get(answer.first() + i));
          pictures.formats.add(asked.orElse(format));
        }
      }
    }
    return pictures;
  }

  private static Sniffed sniff(Storage storage, Slice slice) {
    List<@Nullable Format> formats = new ArrayList<>();
    for (Entry entry : slice.entries()) {
      Optional<Format> format = byContent(storage, entry);
      formats.add(
          entry.expected()
              ? format.or(() -> Format.ofName(entry.relative())).orElse(Format.TIFF)
              : format.orElse(null));
    }
    return new Sniffed(slice.first(), formats);
  }

  private static Optional<Format> byContent(Storage storage, Entry entry) {
    try {
      return entry.bytes() == 0
          ? Optional.empty()
          : Photos.defaultFormat(storage.head(new Path(entry.url()), Photos.HEAD));
    } catch (FileException reportedWhenItIsRead) {
      return Optional.empty();
    }
  }
}
