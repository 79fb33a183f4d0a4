package achromat.cli.internal;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.FileResult;
import achromat.commands.internal.ParallelFiles;
import achromat.commands.internal.Plan;
import achromat.commands.internal.Plan.Job;
import achromat.commands.internal.Subcommand;
import achromat.commands.internal.Transcript;
import achromat.core.FileException;
import achromat.core.internal.WarmUp;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Raw;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.PhotoCorrector;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat correct}. */
@Command(
    name = "correct",
    description = "Correct pictures, or whole folders of them.",
    footer = {
      "%nExamples:",
      "  achromat correct photo.jpg",
      "  achromat correct holiday -o better --report holiday.html",
      "  achromat correct photo.nef --format linear-dng"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CorrectCommand implements Subcommand {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A picture, or a folder.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "The result; a folder if it is one, ends in /, or there are several inputs."
              + " Default: NAME.corrected.EXT beside the input.")
  private @Nullable String output;

  @Mixin private CorrectOptions options;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write one page with each picture before and after, and what was found.")
  private @Nullable Path reportFile;

  @Option(names = "--json", description = "Print one JSON record a file.")
  private boolean json;

  /** Built on another thread, so that the weights load while the first file decodes. */
  private final CompletableFuture<PhotoCorrector> corrector = new CompletableFuture<>();

  @Override
  public Integer call() throws FileException {
    options.check(spec.commandLine());
    if (reportFile != null
        && !reportFile.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw new ParameterException(spec.commandLine(), "--report must end in .html");
    }
    ParallelFiles.daemon(this::build);
    List<Job> jobs = plan();
    Optional<ReportFile> report =
        reportFile == null
            ? Optional.empty()
            : ReportFile.open(reportFile, jobs, options.overwrite());
    int work = (int) jobs.stream().filter(job -> !job.done()).count();
    Transcript transcript = new Transcript(spec.commandLine(), work, json);
    int code;
    try {
      ParallelFiles.of(options.workers())
          .run(
              jobs,
              job ->
                  job.runs() || (job.done() && report.isPresent())
                      ? ParallelFiles.memoryFor(job.input())
                      : 0,
              job -> attempt(job, report),
              result -> {
                // Wrong options are the whole run's fault, and are told once.
                ParallelFiles.await(corrector);
                transcript.add(result);
                report.ifPresent(page -> page.add(result));
              });
    } finally {
      code = transcript.close();
    }
    if (report.isPresent()) {
      report.get().write();
    }
    return code;
  }

  private List<Job> plan() throws FileException {
    try {
      return Plan.of(inputs, output, options);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private void build() {
    try {
      corrector.complete(PhotoCorrector.of(options.settings(), options.workers()));
    } catch (FileException e) {
      corrector.completeExceptionally(new UncheckedIOException(e));
    } catch (IllegalArgumentException e) {
      corrector.completeExceptionally(
          new ParameterException(spec.commandLine(), e.getMessage(), e));
    } catch (RuntimeException | Error e) {
      corrector.completeExceptionally(e);
    }
  }

  private FileResult attempt(Job job, Optional<ReportFile> report) {
    if (job.fault().isPresent()) {
      return new FileResult.Failed(job.input(), job.fault().get());
    }
    try {
      if (job.done()) {
        report.ifPresent(
            page ->
                page.lookBack(job, ParallelFiles.await(corrector), options.writing(job.format())));
        return new FileResult.Skipped(job.input(), job.output());
      }
      return correct(job, report);
    } catch (FileException e) {
      return new FileResult.Failed(job.input(), e);
    } catch (RuntimeException | OutOfMemoryError e) {
      return new FileResult.Failed(job.input(), FileResult.unforeseen(job.input(), e));
    }
  }

  private FileResult correct(Job job, Optional<ReportFile> report) throws FileException {
    WriteOptions writing = options.writing(job.format());
    Original original = Original.of(job.input());
    Photo photo = original.read(options.workers());
    if (photo instanceof Raw && job.format() != Format.DNG) {
      // Demosaicing comes after alignment, which leaves a core idle at first.
      ParallelFiles.daemon(WarmUp::raw);
    }
    PhotoCorrector ready = ParallelFiles.await(corrector);
    Outcome outcome =
        report.isPresent()
            ? ready.correct(original, photo, writing)
            : ready.correctInPlace(original, photo, writing);
    report.ifPresent(page -> page.look(job.input(), outcome));
    List<String> warnings;
    try {
      warnings = outcome.write(job.output());
    } catch (FileException e) {
      throw output == null ? withHint(e, job.output()) : e;
    }
    return new FileResult.Corrected(job.input(), job.output(), outcome.findings(), warnings);
  }

  /**
   * A result goes beside its input unless the user says otherwise, and that may be a locked card.
   */
  static FileException withHint(FileException fault, Path result) {
    boolean locked =
        fault.getCause() instanceof AccessDeniedException
            || !Files.isWritable(result.toAbsolutePath().resolveSibling("."));
    return locked
        ? new FileException(
            result.toString(), fault.reason() + "; name another folder with -o", fault)
        : fault;
  }
}
