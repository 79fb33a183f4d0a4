package achromat.pipeline.internal;

import achromat.core.Mosaic;
import achromat.core.Workers;

/** A method's work after demosaicing, for which the mosaic needs more than a DNG should get. */
public interface AfterMosaic extends InPlace {
  /** The mosaic to demosaic, which may take over the memory of the step's own. */
  Mosaic prepare(Mosaic aligned, Workers workers);
}
