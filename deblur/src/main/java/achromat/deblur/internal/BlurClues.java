package achromat.deblur.internal;

/**
 * Figures that tell a soft lens from a soft scene, and a spot with wings from a Gaussian one. They
 * are inputs of a network, each of the order of 1; {@link ClueFinder} says what they are.
 */
public final class BlurClues {
  /** How many figures there are at each place. */
  public static final int COUNT = 27;

  private final double[][] nodes;

  BlurClues(double[][] nodes) {
    this.nodes = nodes;
  }

  /** The figures at a point, given from 0 to 1 across and down. */
  public double[] at(double across, double down) {
    double x = Math.max(0, Math.min(1, across)) * (Nodes.SIDE - 1);
    double y = Math.max(0, Math.min(1, down)) * (Nodes.SIDE - 1);
    double[] clues = new double[COUNT];
    for (int row = (int) y; row <= Math.min(Nodes.SIDE - 1, (int) y + 1); row++) {
      for (int column = (int) x; column <= Math.min(Nodes.SIDE - 1, (int) x + 1); column++) {
        double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        for (int k = 0; k < COUNT; k++) {
          clues[k] += weight * nodes[row * Nodes.SIDE + column][k];
        }
      }
    }
    return clues;
  }
}
