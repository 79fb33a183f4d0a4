package achromat.fringenet.internal;

import static achromat.fringenet.internal.AutoNet.CHANGE_PLANES;
import static achromat.fringenet.internal.AutoNet.LENS_PLANES;
import static achromat.fringenet.internal.AutoNet.LENS_SCALE;
import static achromat.fringenet.internal.AutoNet.PICTURE_PLANES;

import achromat.fringenet.internal.Layer.Clamp;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.Layer.Scale;

/**
 * The network that stands in for {@link AutoNet} where a picture needs little. It has the same
 * inputs and outputs, at a third of the multiply-adds.
 *
 * <p>The picture passes through linear filters alone. A coarser branch looks at it, and opens and
 * shuts those filters' channels place by place; what is known of the lens scales them too. At this
 * size that does far better than a plain UNet, or than the large one pruned. The filters have no
 * biases, so the network can add no pattern of its own to a faint picture.
 */
public final class LightAutoNet {
  /** The name that its model files carry. */
  public static final String RECIPE = "auto-2-light";

  private LightAutoNet() {}

  /** Whether a layer's values reach the output only as gains, so that it may have a bias. */
  public static boolean onlySteers(Graph graph, int layer) {
    for (int later = layer + 1; later <= graph.output(); later++) {
      Layer node = graph.layers().get(later);
      boolean carries =
          (node instanceof Conv conv && (conv.from() == layer || conv.skip() == layer))
              || (node instanceof Scale scale && scale.from() == layer)
              || (node instanceof Clamp clamp && clamp.from() == layer);
      if (carries && !onlySteers(graph, later)) {
        return false;
      }
    }
    return layer != graph.output();
  }

  /** Filters of widths 16 and 32, and a branch of widths 32 and 48 that steers them. */
  public static Graph graph() {
    Graph.Builder net = new Graph.Builder();
    int picture = net.add(new Input(PICTURE_PLANES, 1, 2));
    int facts = net.add(new Input(LENS_PLANES, LENS_SCALE, 1));
    facts = net.add(Conv.of(facts, 64, 1, Resize.SAME).withRelu());
    int lens = net.add(Conv.of(facts, 64, 1, Resize.SAME).plus(facts).withRelu());

    int half = net.scaled(net.add(Conv.of(picture, 16, 3, Resize.SAME)), 16, lens);
    int quarter = net.add(Conv.of(half, 32, 2, Resize.HALVE));
    int steering = steering(net, half, lens);
    int gatedHalf = net.gated(half, 16, steering);
    int x = net.gated(quarter, 32, steering);
    x = net.add(Conv.of(x, 32, 3, Resize.SAME).plus(quarter));
    x = net.gated(net.scaled(x, 32, lens), 32, steering);
    x = net.add(Conv.of(x, 16, 1, Resize.DOUBLE).plus(gatedHalf));
    net.add(Conv.of(net.scaled(x, 16, lens), 4 * CHANGE_PLANES, 3, Resize.SAME));
    return net.build();
  }

  /** Adds a small UNet that ends at a quarter of the resolution, and gives its last layer. */
  private static int steering(Graph.Builder net, int half, int lens) {
    int x = net.add(Conv.of(half, 16, 2, Resize.HALVE).withRelu());
    int quarter = net.scaled(net.add(Conv.of(x, 32, 3, Resize.SAME).withRelu()), 32, lens);
    int eighth = net.add(Conv.of(quarter, 48, 2, Resize.HALVE).withRelu());
    x = net.add(Conv.of(eighth, 48, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(net.scaled(x, 48, lens), 48, 3, Resize.SAME).plus(eighth).withRelu());
    x = net.add(Conv.of(x, 32, 1, Resize.DOUBLE).plus(quarter));
    return net.scaled(net.add(Conv.of(x, 32, 3, Resize.SAME).withRelu()), 32, lens);
  }
}
