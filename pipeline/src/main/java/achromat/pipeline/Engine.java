package achromat.pipeline;

/** What runs a network. */
public enum Engine {
  /** The JVM, on all cores. */
  JVM,
  /** DJL, on a GPU where there is one. It needs achromat-training on the class path. */
  DJL
}
