package achromat.cluster.internal;

import achromat.commands.internal.Json;
import achromat.core.FileException;
import achromat.core.internal.MemoryShortage;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.profile.ProfileFile;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An executor's part: from files to results. Doing a job again, or twice at once, does no harm. */
record BatchCorrection(ExecutorState executor, Attempt attempt) {
  /** What a task sends back: the manifest's record of each picture. */
  record Receipt(String executor, boolean vectors, List<String> records) implements Serializable {}

  Receipt run(List<Job> batch) {
    List<String> records = new ArrayList<>();
    for (Job job : batch) {
      Attempt.stopIfKilled();
      records.add(record(job));
    }
    return new Receipt(attempt.executor(), attempt.vectors(), records);
  }

  private String record(Job job) {
    long began = System.nanoTime();
    try {
      if (!executor.options().overwrite() && executor.storage().exists(job.output())) {
        return executor
            .journal()
            .record(job)
            .orElseGet(() -> Manifest.line(Json.skipped(job.inputName(), job.outputName())));
      }
      return executor.with(job.input(), attempt, original -> correct(job, original, began));
    } catch (FileException e) {
      return line(Json.failed(job.inputName(), advised(job, e)), began);
    }
  }

  private String correct(Job job, Original original, long began) throws FileException {
    WriteOptions writing = executor.options().writing(job.format());
    Outcome outcome = executor.corrector().on(attempt.workers()).correct(original, writing);
    try (Draft draft = executor.storage().draft(job.output())) {
      List<String> warnings = outcome.write(draft.out());
      Map<String, Object> record =
          Json.corrected(job.inputName(), job.outputName(), outcome.findings(), warnings);
      outcome.findings().lens().ifPresent(lens -> record.put("lens", ProfileFile.record(lens)));
      String line = line(record, began);
      executor.journal().note(job, line);
      draft.publish(executor.options().overwrite());
      return line;
    } catch (IOException e) {
      throw Storage.fault(job.output(), e);
    }
  }

  private String line(Map<String, Object> record, long began) {
    record.put("seconds", Json.rounded((System.nanoTime() - began) / 1e9));
    record.put("finished", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString());
    record.put("executor", attempt.executor());
    return Manifest.line(record);
  }

  /** The advice for want of memory names the launcher's variable, which executors do not read. */
  private FileException advised(Job job, FileException fault) {
    return fault.getCause() instanceof MemoryShortage shortage
            && !attempt.executor().equals("driver")
        ? new FileException(
            job.inputName(), shortage.reasonFor("--conf spark.executor.memory="), shortage)
        : fault;
  }
}
