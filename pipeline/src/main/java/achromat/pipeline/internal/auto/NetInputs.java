package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Planes;
import achromat.fringenet.internal.AutoNet;
import java.util.List;

/**
 * What a network of {@code auto} sees, in training and in use alike. Every recipe's network says
 * the changes to green, red less green and blue less green. An instance serves one thread.
 */
public interface NetInputs {
  /** What the network's output is, for an encoded change of 1. */
  float CHANGE_SCALE = 8;

  /** The picture that the changes are to, and the inputs. Both are good until the next call. */
  record Prepared(Rgb picture, List<List<Plane>> inputs) {}

  /** Runs the earlier stages over {@code region}. */
  Prepared prepare(Region region);

  /** The output that would turn {@code picture} into encoded {@code truth}, over its region. */
  static List<Plane> change(Rgb picture, Rgb truth) {
    List<Plane> change = Planes.empty(AutoNet.CHANGE_PLANES);
    Plane green =
        change
            .get(0)
            .cover(truth.region())
            .mix(CHANGE_SCALE, truth.green(), -CHANGE_SCALE, picture.green());
    for (int k = 1; k < 3; k++) {
      Plane colour = change.get(k).cover(truth.region());
      colour
          .mix(CHANGE_SCALE, truth.plane(2 * k - 2), -CHANGE_SCALE, picture.plane(2 * k - 2))
          .mix(1, colour, -1, green);
    }
    return change;
  }
}
