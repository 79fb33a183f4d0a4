package achromat.fringenet.internal;

import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Resize;

/**
 * The UNet of the recipe {@code auto}, whose models still run and resume. {@link AutoNet} has taken
 * its place. The pipeline's {@code FirstNetPlanes} says what goes in and comes out.
 */
public final class FirstAutoNet {
  /** The name that its model files carry. */
  public static final String RECIPE = "auto";

  /** Planes of the picture. */
  public static final int PICTURE_PLANES = 4;

  /** Planes that describe the lens. */
  public static final int LENS_PLANES = 11;

  /** Picture pixels for each of the lens planes', along a side. */
  public static final int LENS_SCALE = 4;

  /** Planes of the result. */
  public static final int CHANGE_PLANES = 3;

  private FirstAutoNet() {}

  /** Widths 32, 48 and 64, with additive skips and no batch norm. */
  public static Graph graph() {
    Graph.Builder net = new Graph.Builder();
    int picture = net.add(new Input(PICTURE_PLANES, 1, 2));
    int lens = net.add(Conv.of(net.add(new Input(LENS_PLANES, LENS_SCALE, 1)), 48, 1, Resize.SAME));
    int first = net.add(Conv.of(picture, 32, 3, Resize.SAME).withRelu());
    int half = net.add(Conv.of(first, 32, 3, Resize.SAME).withRelu());
    int x = net.add(Conv.of(half, 48, 2, Resize.HALVE).plus(lens).withRelu());
    int quarter = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    int eighth = net.add(Conv.of(quarter, 64, 2, Resize.HALVE).withRelu());
    x = net.add(Conv.of(eighth, 64, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(x, 64, 3, Resize.SAME).plus(eighth).withRelu());
    x = net.add(Conv.of(x, 48, 1, Resize.DOUBLE).plus(quarter));
    x = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(x, 32, 1, Resize.DOUBLE).plus(half).withRelu());
    x = net.add(Conv.of(x, 32, 3, Resize.SAME).plus(first).withRelu());
    net.add(Conv.of(x, 4 * CHANGE_PLANES, 3, Resize.SAME));
    return net.build();
  }
}
