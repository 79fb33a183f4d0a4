package achromat.pipeline.internal;

import achromat.core.Mosaic;
import achromat.core.Workers;

/**
 * What a method does to a raw photo after aligning its mosaic. It may first edit the mosaic in ways
 * that suit demosaicing, but that a DNG of the mosaic should not have.
 */
public interface AfterMosaic extends InPlace {
  /** The mosaic to demosaic. It may be {@code aligned} itself, changed in place. */
  Mosaic prepare(Mosaic aligned, Workers workers);

  /** The mosaic to demosaic after any method's step. */
  static Mosaic readyToDevelop(RawStep step, Workers workers) {
    return step.rest() instanceof AfterMosaic after
        ? after.prepare(step.mosaic(), workers)
        : step.mosaic();
  }
}
