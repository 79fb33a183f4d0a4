package achromat.cli.internal;

import achromat.cli.internal.Plan.Job;
import achromat.core.FileException;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photo;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.Pipeline;
import achromat.pipeline.internal.method.Methods;
import java.io.UncheckedIOException;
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
  private final CompletableFuture<Pipeline> pipeline = new CompletableFuture<>();

  @Override
  public Integer call() throws FileException {
    options.check(spec.commandLine());
    if (reportFile != null
        && !reportFile.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw new ParameterException(spec.commandLine(), "--report must end in .html");
    }
    Lanes.daemon(this::build);
    List<Job> jobs = plan();
    Optional<ReportFile> report =
        reportFile == null
            ? Optional.empty()
            : ReportFile.open(reportFile, jobs, options.overwrite());
    int work = (int) jobs.stream().filter(job -> !job.done()).count();
    Transcript transcript = new Transcript(spec.commandLine(), work, json);
    int code;
    try {
      Lanes.of(options.workers())
          .run(
              jobs,
              job -> job.runs() ? Lanes.memoryFor(job.input()) : 0,
              job -> attempt(job, report),
              fate -> {
                // Wrong options are the whole run's fault, and are told once.
                Lanes.await(pipeline);
                transcript.add(fate);
                report.ifPresent(page -> page.add(fate));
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
      pipeline.complete(new Pipeline(Methods.create(options.settings()), options.workers()));
    } catch (FileException e) {
      pipeline.completeExceptionally(new UncheckedIOException(e));
    } catch (IllegalArgumentException e) {
      pipeline.completeExceptionally(new ParameterException(spec.commandLine(), e.getMessage(), e));
    } catch (RuntimeException | Error e) {
      pipeline.completeExceptionally(e);
    }
  }

  private Fate attempt(Job job, Optional<ReportFile> report) {
    if (job.fault().isPresent()) {
      return new Fate.Failed(job.input(), job.fault().get());
    } else if (job.done()) {
      return new Fate.Skipped(job.input(), job.output());
    }
    try {
      return correct(job, report);
    } catch (FileException e) {
      return new Fate.Failed(job.input(), e);
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Fate.Failed(job.input(), Fate.unforeseen(job.input(), e));
    }
  }

  private Fate correct(Job job, Optional<ReportFile> report) throws FileException {
    WriteOptions writing = options.writing(job.format());
    Original original = Original.of(job.input());
    Photo photo = original.read();
    Outcome outcome = Lanes.await(pipeline).correct(original, photo, writing);
    report.ifPresent(page -> page.look(job.input(), outcome, options.workers()));
    List<String> warnings = outcome.write(job.output(), writing, options.workers());
    return new Fate.Corrected(job.input(), job.output(), outcome.findings(), warnings);
  }
}
