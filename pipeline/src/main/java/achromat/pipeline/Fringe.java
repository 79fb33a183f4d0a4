package achromat.pipeline;

/** The last stage of {@code auto} and {@code two-step}, which removes the fringes that are left. */
public enum Fringe {
  /** The method's UNet. */
  NET,
  /** The Chang cascade, which needs no weights. */
  CHANG,
  /** None. */
  NONE
}
