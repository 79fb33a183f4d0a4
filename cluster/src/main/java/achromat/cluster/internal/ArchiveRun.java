package achromat.cluster.internal;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.Json;
import achromat.commands.internal.TerminalText;
import achromat.commands.internal.Transcript;
import achromat.core.FileException;
import achromat.pipeline.internal.profile.LensProfile;
import achromat.pipeline.internal.profile.ProfileFile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import picocli.CommandLine;

/** The driver's part of one run: list, plan, pool, hand out the work, and keep the record. */
final class ArchiveRun {
  private final JavaSparkContext spark;
  private final CommandLine line;
  private final boolean json;
  private final Tasks tasks;
  private final Storage storage;

  ArchiveRun(JavaSparkContext spark, CommandLine line, boolean json) {
    this.spark = spark;
    this.line = line;
    this.json = json;
    tasks = new Tasks(spark);
    storage = new Storage(spark.hadoopConfiguration());
  }

  /** Gives the exit code. */
  int run(List<String> inputs, String output, RunOptions wanted, boolean pool)
      throws FileException {
    CorrectOptions options = wanted.options();
    Path out = storage.locate(output);
    if (storage.status(out).filter(FileStatus::isFile).isPresent()) {
      throw new FileException(output, "is a file, and the results need a folder", null);
    }
    Listing listing = new Listing(storage, inputs, out);
    Pictures pictures =
        Pictures.among(listing.entries(), options.format(), tasks, spark.broadcast(storage));
    Journal journal = new Journal(storage, out);
    Schedule schedule = new Schedule(storage, pictures, out, journal, options.overwrite());

    Transcript transcript =
        new Transcript(line, schedule.open().size() + schedule.refused().size(), json);
    listing
        .faults(pictures.entries())
        .forEach((name, fault) -> transcript.add(Json.failed(name, fault)));
    if (pictures.entries().isEmpty()) {
      return transcript.close();
    }
    try (Manifest manifest = new Manifest(storage, out)) {
      for (Map.Entry<String, FileException> input : schedule.refused().entrySet()) {
        transcript.add(manifest.add(Manifest.line(Json.failed(input.getKey(), input.getValue()))));
      }
      schedule
          .done()
          .forEach(job -> transcript.add(Json.skipped(job.inputName(), job.outputName())));
      RunOptions chosen = pool ? pooled(wanted, pictures, out, journal, transcript) : wanted;
      correct(schedule.open(), new ExecutorState(chosen, storage, journal), manifest, transcript);
      manifest.publish(schedule.done());
    }
    // A speculative copy that lost may still be writing.
    spark.stop();
    schedule.sweep();
    journal.clear();
    return transcript.close();
  }

  /** A rerun takes the first run's profile, so that all results have the same correction. */
  private RunOptions pooled(
      RunOptions wanted, Pictures pictures, Path out, Journal journal, Transcript transcript)
      throws FileException {
    Path file = new Path(out, ArchiveProfile.NAME);
    if (wanted.options().overwrite() || !storage.exists(file)) {
      transcript.note(
          "achromat: measuring " + TerminalText.count(pictures.entries().size(), "picture"));
      Optional<LensProfile> profile =
          ArchiveProfile.pool(
              spark,
              spark.broadcast(new ExecutorState(wanted, storage, journal)),
              pictures.entries(),
              ArchiveProfile.PICTURES_A_POOL);
      if (profile.isEmpty()) {
        transcript.note("achromat: warning: no picture has edges enough for a profile");
        return wanted;
      }
      storage.write(file, ProfileFile.bytes(profile.get()));
    }
    byte[] content = storage.read(file);
    ProfileFile.read(content, Storage.name(file));
    return wanted.withProfile(content);
  }

  private void correct(
      List<Job> jobs, ExecutorState executor, Manifest manifest, Transcript transcript)
      throws FileException {
    Broadcast<ExecutorState> shared = spark.broadcast(executor);
    Set<String> slow = new HashSet<>();
    tasks.run(
        Batches.of(jobs, Job::bytes),
        batch -> new BatchCorrection(shared.value(), Attempt.current()).run(batch),
        receipt -> {
          if (!receipt.vectors() && slow.add(receipt.executor())) {
            transcript.note(
                TerminalText.warning(
                    "executor " + receipt.executor(),
                    "the Vector API is off, so it is several times slower; that needs"
                        + " --add-modules jdk.incubator.vector and a CPU with FMA"));
          }
          for (String record : receipt.records()) {
            transcript.add(manifest.add(record));
          }
        });
  }
}
