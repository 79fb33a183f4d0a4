package achromat.pipeline.internal;

import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;

/** A method that can write its result over its source, which saves a picture's memory. */
public interface InPlace extends Method {
  /**
   * What a method did.
   *
   * @param changed whether it changed any sample
   */
  record Done(Findings findings, boolean changed) {}

  /** Leaves in {@code picture} exactly what {@link Method#correct} would put in another. */
  Done correctInPlace(Pixels picture, Workers workers);
}
