package achromat.pipeline.internal.defringe;

/**
 * What some part of a frame says about fringes. A lens that glows does so at every white highlight,
 * whereas a pink bead or a blue lamp is alone in its colour, and a violet scene is violet far from
 * highlights too. Each figure is a weighted mean of smooth votes, so none can jump. They are inputs
 * of the network, and stored models depend on every number here.
 */
public final class Votes {
  /** A mean of fewer sampled pixels than this is drawn towards 0. */
  static final double DOUBT = 12;

  /** Where each weight stands among the sums. Its votes follow it. */
  static final int BESIDE_WHITE = 0;

  static final int BESIDE_BRIGHT = 5;
  static final int ELSEWHERE = 8;
  static final int IN_DETAIL = 12;

  final double[] sums = new double[17];

  /** Adds other votes, each counted {@code times} times, and returns these. */
  public Votes add(double times, Votes other) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += times * other.sums[i];
    }
    return this;
  }

  /** The figures, each of the order of 1. */
  double[] figures() {
    return new double[] {
      amount(BESIDE_WHITE),
      mean(BESIDE_WHITE, 1),
      mean(BESIDE_WHITE, 2),
      mean(BESIDE_WHITE, 3),
      mean(BESIDE_WHITE, 4),
      amount(BESIDE_BRIGHT),
      mean(BESIDE_BRIGHT, 1),
      mean(BESIDE_BRIGHT, 2),
      mean(ELSEWHERE, 1),
      mean(ELSEWHERE, 2),
      mean(ELSEWHERE, 3),
      amount(IN_DETAIL),
      mean(IN_DETAIL, 1),
      mean(IN_DETAIL, 2),
      mean(IN_DETAIL, 3),
      mean(IN_DETAIL, 4)
    };
  }

  private double amount(int weight) {
    return sums[weight] / (sums[weight] + 3 * DOUBT);
  }

  private double mean(int weight, int vote) {
    return 3 * sums[weight + vote] / (sums[weight] + DOUBT);
  }
}
