package achromat.cluster.internal;

import achromat.cli.internal.Json;
import achromat.core.FileException;
import achromat.formats.internal.Original;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.Pipeline;
import achromat.pipeline.internal.profile.ProfileFile;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An executor's part: from files to results. Doing a job again, or twice at once, does no harm. */
record Correction(Station station, Attempt attempt) {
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
      if (!station.options().overwrite() && station.storage().exists(job.output())) {
        return station
            .journal()
            .record(job)
            .orElseGet(() -> Manifest.line(Json.skipped(job.inputName(), job.outputName())));
      }
      return station.with(job.input(), attempt, original -> correct(job, original, began));
    } catch (FileException e) {
      return line(Json.failed(job.inputName(), advised(e)), began);
    }
  }

  private String correct(Job job, Original original, long began) throws FileException {
    WriteOptions writing = station.options().writing(job.format());
    Outcome outcome = new Pipeline(station.method(), attempt.workers()).correct(original, writing);
    try (Draft draft = station.storage().draft(job.output())) {
      List<String> warnings = outcome.write(draft.out(), writing, attempt.workers());
      Map<String, Object> record =
          Json.corrected(job.inputName(), job.outputName(), outcome.findings(), warnings);
      outcome.findings().lens().ifPresent(lens -> record.put("lens", ProfileFile.record(lens)));
      String line = line(record, began);
      station.journal().note(job, line);
      draft.publish(station.options().overwrite());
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
  private FileException advised(FileException fault) {
    if (attempt.executor().equals("driver") || !fault.reason().contains("ACHROMAT_OPTS=-Xmx")) {
      return fault;
    }
    String message = String.valueOf(fault.getMessage());
    return new FileException(
        message.substring(0, message.length() - fault.reason().length() - ": ".length()),
        fault.reason().replace("ACHROMAT_OPTS=-Xmx", "--conf spark.executor.memory="),
        fault);
  }
}
