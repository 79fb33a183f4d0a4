package achromat.training.internal;

import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Scenes;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A rolling window of simulated frames, filled ahead on other threads. A shoot costs more than a
 * step, so each serves many steps. A step's batch depends on the seed and the step alone, which is
 * why a resumed run is the same run.
 */
final class FramePool implements AutoCloseable {
  private static final int AHEAD = 8;

  private final Recipe recipe;
  private final Scenes scenes;
  private final long seed;
  private final ExecutorService threads;
  private final NavigableMap<Integer, CompletableFuture<List<Frame>>> shoots = new TreeMap<>();

  FramePool(Recipe recipe, Scenes scenes, long seed) {
    this.recipe = recipe;
    this.scenes = scenes;
    this.seed = seed;
    threads =
        Executors.newFixedThreadPool(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
  }

  Batch batch(int step) {
    int end = recipe.plan().firstShoots() + step / recipe.plan().stepsPerShoot();
    int start = Math.max(0, end - recipe.plan().poolShoots());
    shoots.headMap(start).clear();
    for (int i = start; i < end + AHEAD; i++) {
      if (!shoots.containsKey(i)) {
        shoots.put(i, order(i));
      }
    }
    Dice dice = Dice.of(seed, Dice.Purpose.BATCH, step);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < recipe.plan().batch()) {
      frames.add(recipe.varied(dice.pick(await(start + dice.below(end - start))), dice));
    }
    return new Batch(recipe, frames, dice);
  }

  private CompletableFuture<List<Frame>> order(int shoot) {
    return CompletableFuture.supplyAsync(
        () -> recipe.shoot(scenes, Dice.of(seed, Dice.Purpose.SHOOT, shoot)), threads);
  }

  private List<Frame> await(int shoot) {
    try {
      return shoots.computeIfAbsent(shoot, this::order).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
