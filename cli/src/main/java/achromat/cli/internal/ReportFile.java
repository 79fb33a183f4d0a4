package achromat.cli.internal;

import achromat.cli.internal.Plan.Job;
import achromat.cli.internal.report.Budget;
import achromat.cli.internal.report.Exhibit;
import achromat.cli.internal.report.Report;
import achromat.commands.internal.FileResult;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.pipeline.internal.Outcome;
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
  private final Map<Path, Exhibit> exhibits = new ConcurrentHashMap<>();
  private final Report report = new Report();
  private boolean empty = true;

  private ReportFile(Path file, List<Job> jobs) {
    this.file = file;
    shown =
        jobs.stream()
            .filter(Job::runs)
            .limit(Budget.MOST_SHOWN)
            .map(Job::input)
            .collect(Collectors.toSet());
  }

  /** Nothing for a rerun with no picture left to do, which keeps the page that it has. */
  static Optional<ReportFile> open(Path file, List<Job> jobs, boolean overwrite)
      throws FileException {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder");
    } else if (overwrite || !Files.exists(file)) {
      return Optional.of(new ReportFile(file, jobs));
    } else if (jobs.stream().noneMatch(Job::runs)) {
      return Optional.empty();
    }
    throw new FileException(file, "exists already; name another report, or pass --overwrite");
  }

  /** Takes what the page needs of a picture, while its pixels are there. Any thread may call. */
  void look(Path input, Outcome outcome, Workers workers) {
    if (shown.contains(input)) {
      Budget budget = Budget.of(shown.size());
      exhibits.put(
          input,
          Exhibit.of(outcome.before(), outcome.after(), outcome.findings(), budget, workers));
    }
  }

  void add(FileResult result) {
    if (result instanceof FileResult.Corrected done) {
      empty = false;
      Exhibit exhibit = exhibits.remove(done.input());
      if (exhibit == null) {
        report.list(done.input(), "was corrected. " + done.findings().summary(), false);
      } else {
        report.show(done.input(), done.findings().summary(), done.warnings(), exhibit);
      }
    } else if (result instanceof FileResult.Failed failure) {
      report.list(failure.input(), "failed: " + failure.fault().reason(), true);
    } else {
      empty = false;
      report.list(result.input(), "was skipped: an earlier run corrected it", false);
    }
  }

  /** A page of failures alone would only be in the way of the next try. */
  void write() throws FileException {
    if (!empty) {
      AtomicFile.write(file, report.bytes());
    }
  }
}
