package achromat.fringenet.internal;

import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Resize;

/**
 * The UNet of the {@code auto} method. It works at half resolution and below, where a wide layer
 * costs what a narrow one would at full resolution. The pipeline's {@code NetPlanes} says what goes
 * in and comes out.
 *
 * <p>The layers that see the picture have no biases, and what is known of the lens only scales
 * their channels. So half the picture gives half the change, and the network can add no pattern of
 * its own to a faint one.
 */
public final class AutoNet {
  /** The name that its model files carry. */
  public static final String RECIPE = "auto-2";

  /** Planes of the picture. */
  public static final int PICTURE_PLANES = 4;

  /** Planes that describe the lens. */
  public static final int LENS_PLANES = 42;

  /** Picture pixels for each of the lens planes', along a side. */
  public static final int LENS_SCALE = 16;

  /** Planes of the result. */
  public static final int CHANGE_PLANES = 3;

  private AutoNet() {}

  /** Whether a layer of {@link #graph} sees only the lens, and so may have a bias. */
  public static boolean seesOnlyLens(Graph graph, int layer) {
    return graph.scale(layer) == LENS_SCALE;
  }

  /** Widths 32, 48 and 64, with additive skips and no batch norm. */
  public static Graph graph() {
    Graph.Builder net = new Graph.Builder();
    int picture = net.add(new Input(PICTURE_PLANES, 1, 2));
    int facts = net.add(new Input(LENS_PLANES, LENS_SCALE, 1));
    facts = net.add(Conv.of(facts, 64, 1, Resize.SAME).withRelu());
    int lens = net.add(Conv.of(facts, 64, 1, Resize.SAME).plus(facts).withRelu());

    int first = net.add(Conv.of(picture, 32, 3, Resize.SAME).withRelu());
    int x = net.add(Conv.of(first, 32, 3, Resize.SAME).withRelu());
    int half = net.scaled(x, 32, lens);
    x = net.add(Conv.of(half, 48, 2, Resize.HALVE).withRelu());
    x = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    int quarter = net.scaled(x, 48, lens);
    int eighth = net.add(Conv.of(quarter, 64, 2, Resize.HALVE).withRelu());
    x = net.add(Conv.of(eighth, 64, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(net.scaled(x, 64, lens), 64, 3, Resize.SAME).plus(eighth).withRelu());
    x = net.add(Conv.of(x, 48, 1, Resize.DOUBLE).plus(quarter));
    x = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(net.scaled(x, 48, lens), 32, 1, Resize.DOUBLE).plus(half).withRelu());
    x = net.add(Conv.of(x, 32, 3, Resize.SAME).plus(first).withRelu());
    net.add(Conv.of(net.scaled(x, 32, lens), 4 * CHANGE_PLANES, 3, Resize.SAME));
    return net.build();
  }
}
