package achromat.fringenet.internal.jvm;

/** Computes one layer, a band of rows at a time. It holds no state, so threads share it. */
interface Step {
  /** The rows in a band. */
  int rows();

  /** Computes the band that starts at row {@code y}. */
  void compute(Workspace space, int y);
}
