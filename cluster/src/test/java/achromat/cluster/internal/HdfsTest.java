package achromat.cluster.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import achromat.testing.internal.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a real HDFS, whose name node and data node run in this process, on loopback. */
class HdfsTest {
  @TempDir static Path dir;

  private static MiniDFSCluster cluster;

  @BeforeAll
  static void start() throws IOException {
    cluster = new MiniDFSCluster.Builder(new Configuration(), dir.resolve("hdfs").toFile()).build();
    cluster.waitActive();
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  @Test
  void twoRacingAttemptsNeverLeaveTheResultMissing() throws Exception {
    Storage storage = new Storage(cluster.getConfiguration(0));
    var result = storage.locate("/race/a.jpg");
    storage.write(result, new byte[] {0});
    CyclicBarrier together = new CyclicBarrier(2);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    List<Future<Boolean>> attempts = new ArrayList<>();
    for (byte attempt : new byte[] {1, 2}) {
      attempts.add(
          threads.submit(
              () -> {
                for (int round = 0; round < 25; round++) {
                  try (Draft draft = storage.draft(result)) {
                    draft.out().write(attempt);
                    draft.out().close();
                    together.await(1, TimeUnit.MINUTES);
                    draft.publish(true);
                  }
                }
                return true;
              }));
    }
    threads.shutdown();
    while (!threads.isTerminated()) {
      assertThat(storage.exists(result)).isTrue();
    }
    for (Future<Boolean> attempt : attempts) {
      assertThat(attempt.get()).isTrue();
    }
    assertThat(storage.read(result)).hasSize(1).doesNotContain(0);
    assertThat(cluster.getFileSystem().listStatus(result.getParent())).hasSize(1);
  }

  @Test
  void plainPathsFollowTheDefaultFileSystemAndAResultIsReplaced() throws IOException {
    Storage storage = new Storage(cluster.getConfiguration(0));
    byte[] picture = Files.readAllBytes(Scenes.tiny(dir.resolve("a.jpg")));
    storage.write(storage.locate("/in/a.jpg"), picture);
    storage.write(storage.locate("/out/a.jpg"), new byte[1]);
    String hdfs = "--conf=spark.hadoop." + FileSystem.FS_DEFAULT_NAME_KEY + "=" + cluster.getURI();
    for (int run = 0; run < 2; run++) {
      assertThat(
              Run.of("cluster", "/in", "-o", "/out", "--method=none", "--overwrite", hdfs).code())
          .isZero();
    }
    assertThat(storage.read(storage.locate("/out/a.jpg"))).isEqualTo(picture);
    assertThat(new String(storage.read(storage.locate("/out/" + Manifest.NAME)), UTF_8))
        .hasLineCount(1)
        .contains("corrected");
  }
}
