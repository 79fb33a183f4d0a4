package achromat.training.internal;

import achromat.core.Plane;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far the output of {@code auto}'s UNet is from its targets, in red, green and blue and again
 * in both colours. The targets are the three changes, and a plane that holds the frame's weight.
 */
final class WeightedErrors {
  /** The mean square of an error of one level, in the network's units. */
  static final float LEVEL = 1e-3f;

  private static final int KINDS = 5;

  /** From errors of green and of both colours to the five kinds. The weight adds to none. */
  private static final float[] TO_KINDS = {
    1, 1, 1, 0, 0, 1, 0, 0, 1.3f, 0, 0, 0, 1, 0, 1.3f, 0, 0, 0, 0, 0
  };

  /** The network's pixels come in blocks of this side. */
  private static final int FOLD = 2;

  private final NDArray wanted;
  private final NDArray weights;
  private final NDArray shares;

  /** For a batch of square crops, of which the outer {@code border} pixels do not count. */
  WeightedErrors(NDArray targets, int border) {
    wanted = kinds(targets);
    weights = targets.get(":, 0, 3:4").square();
    float[] share = shares((int) Math.sqrt((double) targets.size(1)), border);
    shares = Djl.array(targets.getManager(), share, share.length, 1);
  }

  /** A frame with its weight among its targets. */
  static Frame weighted(Frame frame, double weight) {
    List<Plane> targets = new ArrayList<>(frame.targets());
    targets.add(new Plane(frame.region()).fill((float) weight));
    return new Frame(frame.inputs(), targets);
  }

  /** The sum of some planes' mean squares, from a sample of their pixels. */
  static double meanSquare(List<Plane> planes) {
    double sum = 0;
    for (Plane plane : planes) {
      for (int i = 0; i < plane.size(); i += 7) {
        sum += plane.data()[i] * plane.data()[i];
      }
    }
    return 7 * sum / planes.get(0).size();
  }

  /** Each sample's weighted mean square error. */
  NDArray of(NDArray output) {
    return kinds(output).sub(wanted).square().matMul(shares).mul(weights);
  }

  private static NDArray kinds(NDArray changes) {
    int planes = (int) changes.size(2);
    NDArray matrix =
        Djl.array(changes.getManager(), Arrays.copyOf(TO_KINDS, planes * KINDS), planes, KINDS);
    return changes.reshape(-1, planes).matMul(matrix).reshape(changes.size(0), -1);
  }

  /** Each error's share of a sample's mean. */
  private static float[] shares(int side, int border) {
    int block = FOLD * FOLD * KINDS;
    int inside = side - 2 * border;
    float[] shares = new float[side * side * KINDS];
    for (int y = border / FOLD; y < (side - border) / FOLD; y++) {
      int first = block * (y * side + border) / FOLD;
      Arrays.fill(shares, first, first + block * inside / FOLD, 1f / (KINDS * inside * inside));
    }
    return shares;
  }
}
