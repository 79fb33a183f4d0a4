package achromat.simulator.internal.camera;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Seeded chance. Each use has a stream of its own, so no order of threads changes any of them. */
public final class Dice {
  /** What a stream is for. */
  public enum Purpose {
    WEIGHTS(1),
    SHOOT(2),
    BATCH(3),
    VALIDATION(4);

    private final long salt;

    Purpose(long salt) {
      this.salt = salt;
    }
  }

  private final SplittableRandom random;

  public Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Stream number {@code index} for one purpose. */
  public static Dice of(long seed, Purpose purpose, int index) {
    long base = new SplittableRandom(seed).nextLong();
    return new Dice(new SplittableRandom(base ^ (purpose.salt << 40) ^ index).nextLong());
  }

  public RandomGenerator generator() {
    return random;
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Uniform in the logarithm. */
  public double scale(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /** Gaussian about 0. */
  public double normal(double deviation) {
    return deviation * random.nextGaussian();
  }

  public <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
