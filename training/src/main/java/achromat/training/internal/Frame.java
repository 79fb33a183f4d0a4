package achromat.training.internal;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.List;

/**
 * One simulated picture, from which samples are cut.
 *
 * @param inputs the planes of each of the network's input layers
 * @param targets what the loss compares the output with
 */
record Frame(List<List<Plane>> inputs, List<Plane> targets) {
  Region region() {
    return targets.get(0).region();
  }
}
