package achromat.cli.internal.app;

import achromat.commands.internal.FileResult;
import achromat.commands.internal.Plan;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.RawPhoto;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.PhotoCorrector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Saves pictures one after another on a thread of its own, as {@code achromat correct} would. */
final class Saving {
  private final List<Item> items;
  private final List<Item> all;
  private final Choices choices;
  private volatile int done;
  private volatile boolean cancelled;
  private volatile boolean running = true;

  /** For some of {@code all} the open pictures, none of which a result may replace. */
  Saving(List<Item> items, List<Item> all, Choices choices) {
    this.items = List.copyOf(items);
    this.all = all;
    this.choices = choices;
    items.forEach(item -> item.saved = Optional.empty());
  }

  boolean isRunning() {
    return running;
  }

  /** The picture in hand is not written either. */
  void cancel() {
    cancelled = true;
  }

  /** The results of dropped pictures, which only a download gets to the user. */
  List<Path> downloads() {
    return items.stream()
        .filter(item -> item.uploaded)
        .flatMap(item -> item.saved.flatMap(Item.Saved::result).stream())
        .toList();
  }

  Map<String, Object> record() {
    boolean busy = running;
    return Map.of(
        "running",
        busy,
        "cancelled",
        cancelled,
        "total",
        items.size(),
        "done",
        done,
        "saved",
        items.stream().filter(item -> item.saved.flatMap(Item.Saved::result).isPresent()).count(),
        "downloads",
        downloads().size());
  }

  void run() {
    try {
      PhotoCorrector corrector = PhotoCorrector.of(choices.settings(), Workers.all());
      Map<Path, Plan.Job> jobs = new HashMap<>();
      for (boolean uploaded : new boolean[] {false, true}) {
        // Names are planned for all, so that a picture's result has one name whatever is saved with
        // it.
        List<Path> files =
            all.stream()
                .filter(item -> item.uploaded == uploaded && item.refusal.isEmpty())
                .map(item -> item.file)
                .toList();
        Plan.beside(files, (uploaded ? choices.overwriting() : choices).options())
            .forEach(job -> jobs.put(job.input(), job));
      }
      for (int i = 0; i < items.size() && !cancelled; done = ++i) {
        Item item = items.get(i);
        item.saved = save(item, Optional.ofNullable(jobs.get(item.file)), corrector);
      }
    } finally {
      running = false;
    }
  }

  private Optional<Item.Saved> save(
      Item item, Optional<Plan.Job> planned, PhotoCorrector corrector) {
    if (planned.isEmpty()) {
      return failure(item.refusal.orElse("it cannot be read"));
    }
    Plan.Job job = planned.get();
    Optional<Written> earlier =
        item.written.filter(written -> written.answers(choices, job.output()));
    if (earlier.isPresent()) {
      return Optional.of(new Item.Saved(Optional.of(job.output()), earlier.get().notes()));
    } else if (job.fault().isPresent()) {
      boolean inTheWay = Files.isRegularFile(job.output()) && !choices.options().overwrite();
      return failure(
          inTheWay
              ? job.output().getFileName() + " exists already; tick Replace earlier results"
              : job.fault().get().reason());
    }
    try {
      Written.Stamp source = Written.Stamp.of(item.file);
      Original original = Original.of(item.file);
      Photo photo = original.read(corrector.workers());
      WriteOptions writing =
          choices.forPicture(photo instanceof RawPhoto).options().writing(job.format());
      Outcome outcome = corrector.correctInPlace(original, photo, writing);
      if (cancelled) {
        return Optional.empty();
      }
      List<String> notes = outcome.write(job.output());
      item.written =
          Optional.of(new Written(source, choices, Written.Stamp.of(job.output()), notes));
      return Optional.of(new Item.Saved(Optional.of(job.output()), notes));
    } catch (FileException e) {
      return failure(e.reason());
    } catch (IOException e) {
      return failure(FileException.of(item.file, e).reason());
    } catch (RuntimeException | OutOfMemoryError e) {
      return failure(FileResult.unforeseen(item.file, e).reason());
    }
  }

  private static Optional<Item.Saved> failure(String reason) {
    return Optional.of(new Item.Saved(Optional.empty(), List.of("not saved: " + reason)));
  }
}
