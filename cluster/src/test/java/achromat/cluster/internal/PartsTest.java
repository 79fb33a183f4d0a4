package achromat.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.cluster.internal.Listing.Entry;
import achromat.commands.internal.CorrectOptions;
import achromat.formats.internal.photo.Format;
import achromat.pipeline.internal.profile.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartsTest {
  @TempDir Path dir;
  private final Storage storage = new Storage(new Configuration());

  @Test
  void batchesHoldEachFileOnceAndWeighAlike() {
    List<Long> sizes = new Random(1).longs(5000, 1_000_000, 50_000_000).boxed().toList();
    List<List<Long>> batches = Batches.of(sizes, size -> size, 100);
    assertThat(batches.stream().flatMap(List::stream).sorted().toList())
        .isEqualTo(sizes.stream().sorted().toList());
    LongSummaryStatistics loads =
        batches.stream().mapToLong(b -> b.stream().mapToLong(s -> s).sum()).summaryStatistics();
    assertThat(loads.getMax() - loads.getMin()).isLessThan(2_000_000);
    assertThat(Batches.of(List.of(1L, 9L, 5L), size -> size))
        .containsExactly(List.of(9L), List.of(5L), List.of(1L));
  }

  @Test
  void ofTwoAttemptsAtOnceTheFirstToEndStays() throws IOException {
    Path file = dir.resolve("a.jpg");
    try (Draft slow = storage.draft(storage.locate(file.toString()));
        Draft fast = storage.draft(storage.locate(file.toString()))) {
      slow.out().write('s');
      fast.out().write('f');
      fast.out().flush();
      assertThat(file).doesNotExist();
      fast.publish(false);
      slow.publish(false);
    }
    assertThat(file).hasContent("f");
    assertThat(dir.toFile().list()).containsExactly("a.jpg");
  }

  @Test
  void pictureIsGivenUpAfterTwoRetriesThatNeverReturned() throws IOException {
    Journal journal = new Journal(storage, storage.locate(dir.toString()));
    var picture = storage.locate("a.nef");
    // An attempt that has not returned leaves what a dead one does.
    assertThatThrownBy(
            () ->
                journal.watching(
                    picture,
                    1,
                    () ->
                        journal.watching(
                            picture, 2, () -> journal.watching(picture, 3, () -> "read"))))
        .hasMessageContaining("a.nef: executors kept dying");
    assertThat(journal.watching(picture, 4, () -> journal.watching(picture, 5, () -> "read")))
        .isEqualTo("read");
  }

  @Test
  void manifestThatCannotBeCarriedOnIsLeftAlone() throws IOException {
    var out = storage.locate(dir.toString());
    Files.writeString(dir.resolve(Manifest.NAME), "{\"version\":2}\n");
    assertThatThrownBy(() -> new Manifest(storage, out)).hasMessageContaining("newer achromat");
    Files.writeString(dir.resolve(Manifest.NAME), "{\"vers");
    assertThatThrownBy(() -> new Manifest(storage, out)).hasMessageContaining("is damaged");
    assertThat(dir.toFile().list()).containsExactly(Manifest.NAME);
  }

  @Test
  void driverStaysOnLoopbackUnlessTheMasterIsElsewhere() {
    for (String master : List.of("local[*]", "local", "spark://127.0.0.1:7077")) {
      SparkConf conf = SparkSetup.configure(master, Map.of(), 0);
      assertThat(conf.get("spark.driver.host")).isEqualTo("127.0.0.1");
      assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
    }
    SparkConf remote =
        SparkSetup.configure("yarn", Map.of("spark.executor.extraJavaOptions", "-Dmine"), 4);
    assertThat(remote.contains("spark.driver.host")).isFalse();
    assertThat(remote.get("spark.task.cpus")).isEqualTo("4");
    assertThat(remote.get("spark.executor.extraJavaOptions"))
        .contains("jdk.incubator.vector", "-Dmine");
  }

  @Test
  void tasksShareOneCorrectorAndALargeGroupIsPooledInBatches() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Path file = Scenes.fringed(dir.resolve(i + ".png"), i, 2);
      entries.add(new Entry("file:" + file, i + ".png", 1, true));
    }
    RunOptions wanted = RunOptions.of(CorrectOptions.parse(List.of()));
    Journal journal = new Journal(storage, storage.locate(dir.toString()));
    SparkConf conf = SparkSetup.configure("local[4]", Map.of(), 2);
    try (JavaSparkContext spark = SparkSetup.start(conf)) {
      Broadcast<ExecutorState> executor =
          spark.broadcast(new ExecutorState(wanted, storage, journal));
      Set<List<Integer>> seen = new HashSet<>();
      new Tasks(spark)
          .<Integer, List<Integer>>run(
              List.of(1, 2, 3, 4),
              task ->
                  List.of(
                      System.identityHashCode(executor.value().corrector()),
                      Attempt.current().workers().threads()),
              seen::add);
      assertThat(seen).hasSize(1).allMatch(pair -> pair.get(1) == 2);

      List<Calibration> pooled =
          ArchiveProfile.pool(spark, executor, entries, 2).orElseThrow().calibrations();
      assertThat(pooled).hasSize(1);
      assertThat(pooled.get(0).pictures()).isEqualTo(4);
      assertThat(pooled.get(0).lens().largestShift()).isCloseTo(2, within(0.3));
    }
  }

  /** The files were left by commit c9f9f42, correcting /photos into /better. */
  @Test
  void aVersionOneManifestAndJournalAreCarriedOn() throws Exception {
    Path stored = Path.of(getClass().getResource("version-1").toURI());
    Files.copy(stored.resolve(Manifest.NAME), dir.resolve(Manifest.NAME));
    Path notes = Files.createDirectory(dir.resolve(".achromat-journal-1"));
    try (Stream<Path> files = Files.list(stored.resolve("journal"))) {
      for (Path note : files.toList()) {
        Files.copy(note, notes.resolve(note.getFileName()));
      }
    }
    var out = storage.locate(dir.toString());
    String noted =
        new Journal(storage, out)
            .record(new Job("file:/photos/a.jpg", "file:/better/a.jpg", Format.JPEG, 1))
            .orElseThrow();
    try (Manifest manifest = new Manifest(storage, out)) {
      assertThat(manifest.add(noted)).containsEntry("status", "corrected").containsKey("lens");
      manifest.publish(List.of());
    }
    assertThat(Files.readAllLines(dir.resolve(Manifest.NAME)))
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(stored.resolve(Manifest.NAME)));
  }

  @Test
  void aFileThatADeadAttemptSetAsideComesBack() throws IOException {
    Configuration conf = new Configuration();
    conf.set("fs.store.impl", TestStore.class.getName());
    Storage store = new Storage(conf);
    var out = store.locate("store:" + dir);
    Files.writeString(dir.resolve("lost.jpg"), "the winner's");
    Files.writeString(dir.resolve("kept.jpg"), "stale");
    for (String name : List.of("lost.jpg", "kept.jpg")) {
      Replaced.setAside(out.getFileSystem(conf), Storage.child(out, name));
    }
    store.write(Storage.child(out, "kept.jpg"), new byte[] {'n'});
    new Schedule(store, new Pictures(List.of(), List.of()), out, new Journal(store, out), true)
        .sweep();
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder("lost.jpg", "kept.jpg");
    assertThat(dir.resolve("lost.jpg")).hasContent("the winner's");
    assertThat(dir.resolve("kept.jpg")).hasContent("n");
  }
}
