package achromat.cli.internal;

import achromat.cli.internal.report.Budget;
import achromat.cli.internal.report.Exhibit;
import achromat.cli.internal.report.Report;
import achromat.commands.internal.FileResult;
import achromat.commands.internal.Plan.Job;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.RawPhoto;
import achromat.pipeline.Findings;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.PhotoCorrector;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Gathers a run's pictures for {@code --report}, and writes the page at its end. */
final class ReportFile {
  private final Path file;
  private final Set<Path> shown;
  private final Map<Path, Seen> seen = new ConcurrentHashMap<>();
  private final Report report = new Report();
  private boolean empty = true;

  /** What the page needs of a picture, taken while its pixels were there. */
  private record Seen(String summary, boolean changed, Optional<Exhibit> exhibit) {}

  private ReportFile(Path file, List<Job> jobs) {
    this.file = file;
    shown =
        jobs.stream()
            .filter(job -> job.fault().isEmpty())
            .limit(Budget.MOST_SHOWN)
            .map(Job::input)
            .collect(Collectors.toSet());
  }

  /**
   * A run that goes on where another stopped replaces that one's page. With no picture left to do,
   * it keeps the page that it has.
   */
  static Optional<ReportFile> open(Path file, List<Job> jobs, boolean overwrite)
      throws FileException {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder");
    } else if (overwrite || !Files.exists(file)) {
      return Optional.of(new ReportFile(file, jobs));
    } else if (jobs.stream().noneMatch(Job::runs)) {
      return Optional.empty();
    } else if (jobs.stream().anyMatch(Job::done) && Report.isOne(file)) {
      return Optional.of(new ReportFile(file, jobs));
    }
    throw new FileException(file, "exists already; name another report, or pass --overwrite");
  }

  /** Looks at a picture that has just been corrected. Any thread may call. */
  void look(Path input, Outcome outcome) {
    look(
        input,
        outcome.before(),
        outcome.after(),
        outcome.changed(),
        outcome.findings(),
        outcome.workers());
  }

  /** Looks at a picture and at the result that an earlier run left. Any thread may call. */
  void lookBack(Job job, PhotoCorrector corrector, WriteOptions writing) {
    try {
      Photo before = Photos.read(job.input());
      if (before instanceof RawPhoto && writing.needsCameraColour()) {
        // Such a result has other tones or another crop than the page compares.
        look(job.input(), corrector.correct(Original.of(job.input()), before, writing));
        return;
      }
      Photo after = Photos.read(job.output());
      Workers workers = corrector.workers();
      if (Development.of(before, workers)
          .pixels()
          .region()
          .equals(Development.of(after, workers).pixels().region())) {
        boolean changed =
            after.metadata().saysCorrected() && Files.mismatch(job.input(), job.output()) >= 0;
        look(job.input(), before, after, changed, corrector.inspect(before), workers);
      }
    } catch (IOException unreadable) {
      // It is listed as skipped.
    }
  }

  private void look(
      Path input, Photo before, Photo after, boolean changed, Findings findings, Workers workers) {
    Optional<Exhibit> exhibit =
        shown.contains(input)
            ? Optional.of(
                Exhibit.of(before, after, changed, findings, Budget.of(shown.size()), workers))
            : Optional.empty();
    seen.put(input, new Seen(findings.summary(), changed, exhibit));
  }

  void add(FileResult result) {
    Seen picture = seen.remove(result.input());
    if (result instanceof FileResult.Failed failure) {
      // A picture that is named, as by *.jpg, is refused where one in a folder is passed over.
      String reason = failure.fault().reason();
      boolean finished = failure.fault().getCause() instanceof FileAlreadyExistsException;
      report.list(
          failure.input(),
          finished ? "was skipped: its result exists already" : "failed: " + reason,
          !finished);
      return;
    }
    empty = false;
    if (picture == null) {
      report.list(result.input(), "was skipped: an earlier run corrected it", false);
    } else if (picture.exhibit().isPresent()) {
      List<String> warnings =
          result instanceof FileResult.Corrected done ? done.warnings() : List.of();
      report.show(result.input(), picture.summary(), warnings, picture.exhibit().get());
    } else {
      report.count(result.input(), picture.summary(), picture.changed());
    }
  }

  /** A page of failures alone would only be in the way of the next try. */
  void write() throws FileException {
    if (!empty) {
      AtomicFile.write(file, report.bytes());
    }
  }
}
