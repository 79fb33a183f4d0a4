package achromat.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Replacing a result on a file system that cannot rename onto a file. */
class DraftTest {
  @TempDir java.nio.file.Path dir;
  private final TestStore store = new TestStore();
  private Path target;

  @BeforeEach
  void open() throws IOException {
    store.initialize(store.getUri(), new Configuration());
    target = new Path("store:" + dir, "a.jpg");
  }

  @Test
  @Timeout(120)
  void twoRacingAttemptsLeaveOneNewResultInEveryOrderOfTheirSteps() throws Exception {
    Deque<List<Integer>> untried = new ArrayDeque<>();
    untried.push(List.of());
    int races = 0;
    while (!untried.isEmpty()) {
      race(untried.pop(), untried);
      races++;
    }
    assertThat(races).isGreaterThan(10);
  }

  @Test
  void theOldResultStaysIfTheDraftCannotBeRenamed() throws IOException {
    Files.writeString(dir.resolve("a.jpg"), "old");
    FileSystem refusing =
        new FilterFileSystem(store) {
          @Override
          public boolean rename(Path from, Path to) throws IOException {
            return !Draft.isDraft(from.getName()) && super.rename(from, to);
          }
        };
    try (Draft draft = new Draft(refusing, target)) {
      assertThatThrownBy(() -> draft.publish(true)).hasMessageContaining("refused");
    }
    assertThat(dir.toFile().list()).containsExactly("a.jpg");
    assertThat(dir.resolve("a.jpg")).hasContent("old");
  }

  /**
   * The attempts take their first steps in the order {@code start}. After that the first has the
   * right of way, and each order in which the second would have gone instead is noted as untried.
   */
  private void race(List<Integer> start, Deque<List<Integer>> untried) throws Exception {
    Files.writeString(dir.resolve("a.jpg"), "old");
    List<Racer> racers = List.of(new Racer('0'), new Racer('1'));
    List<Integer> order = new ArrayList<>();
    while (racers.stream().anyMatch(racer -> !racer.ended)) {
      int next = racers.get(0).ended ? 1 : 0;
      if (order.size() < start.size()) {
        next = start.get(order.size());
      } else if (racers.stream().noneMatch(racer -> racer.ended)) {
        List<Integer> other = new ArrayList<>(order);
        other.add(1);
        untried.push(other);
      }
      order.add(next);
      racers.get(next).step();
    }
    for (Racer racer : racers) {
      racer.outcome.get();
    }
    assertThat(dir.toFile().list()).as("after %s", order).containsExactly("a.jpg");
    assertThat(Files.readString(dir.resolve("a.jpg"))).as("after %s", order).isIn("0", "1");
  }

  /** An attempt on a thread of its own. It waits for its turn to look at the result or rename. */
  private final class Racer {
    private final Semaphore turn = new Semaphore(0);
    private final Semaphore waiting = new Semaphore(0);
    private final FutureTask<Boolean> outcome;
    private volatile boolean ended;

    Racer(char content) throws InterruptedException {
      outcome = new FutureTask<>(() -> publish(content));
      Thread thread = new Thread(outcome);
      thread.setDaemon(true);
      thread.start();
      waiting.acquire();
    }

    void step() throws InterruptedException {
      turn.release();
      waiting.acquire();
    }

    private void awaitTurn() {
      waiting.release();
      turn.acquireUninterruptibly();
    }

    private boolean publish(char content) throws IOException {
      FileSystem paced =
          new FilterFileSystem(store) {
            @Override
            public boolean exists(Path file) throws IOException {
              if (file.equals(target)) {
                awaitTurn();
              }
              return super.exists(file);
            }

            @Override
            public boolean rename(Path from, Path to) throws IOException {
              awaitTurn();
              return super.rename(from, to);
            }
          };
      try (Draft draft = new Draft(paced, target)) {
        draft.out().write(content);
        draft.publish(true);
        return true;
      } finally {
        ended = true;
        waiting.release();
      }
    }
  }
}
