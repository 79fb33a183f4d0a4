package achromat.pipeline.internal.method;

import achromat.align.internal.registration.Registration;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Unchanged;

/** A method that measures how red and blue lie against green, and moves them there. */
public record Registered(Registration registration) implements Method {
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    if (source.channels() == 1) {
      return new Unchanged().correct(source, target, workers);
    }
    registration.estimate(source, workers).apply(source, target, workers);
    return Findings.NONE;
  }
}
