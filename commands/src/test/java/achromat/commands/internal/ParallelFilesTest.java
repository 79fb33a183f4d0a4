package achromat.commands.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ParallelFilesTest {
  @Test
  void laterFileIsDoneMeanwhileButToldInItsTurn() {
    CompletableFuture<Boolean> secondDone = new CompletableFuture<>();
    List<String> told = new ArrayList<>();
    new ParallelFiles(2, 1 << 30)
        .run(
            List.of("first", "second"),
            task -> 0,
            task -> {
              boolean overlapped =
                  task.equals("first")
                      ? secondDone.completeOnTimeout(false, 1, TimeUnit.MINUTES).join()
                      : secondDone.complete(true);
              return task + " " + overlapped;
            },
            told::add);
    assertThat(told).containsExactly("first true", "second true");
  }

  @Test
  void filesThatDoNotFitTogetherRunAlone() {
    AtomicInteger running = new AtomicInteger();
    List<Integer> company = new ArrayList<>();
    new ParallelFiles(4, 1 << 30)
        .run(
            List.of(600L << 20, 600L << 20, 9000L << 20, 600L << 20),
            Long::longValue,
            task -> {
              running.incrementAndGet();
              LockSupport.parkNanos(20_000_000);
              return running.getAndDecrement();
            },
            company::add);
    assertThat(company).containsExactly(1, 1, 1, 1);
  }
}
