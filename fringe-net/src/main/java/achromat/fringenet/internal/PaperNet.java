package achromat.fringenet.internal;

import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Resize;

/**
 * The UNet φ of Eq. 7 of Eboli et al. In: deblurred red or blue, then deblurred green, in linear
 * light. Out: the fringe to subtract from that red or blue.
 */
public final class PaperNet {
  /** The name that its model files carry. */
  public static final String RECIPE = "paper";

  private PaperNet() {}

  /** Widths 16, 32, 64 and 64 down, a bottleneck, and the same widths up. */
  public static Graph graph() {
    Graph.Builder net = new Graph.Builder();
    int input = net.add(new Input(2, 1, 1));
    int full = block(net, input, 16, Resize.SAME);
    int half = block(net, full, 32, Resize.HALVE);
    int quarter = block(net, half, 64, Resize.HALVE);
    int x = block(net, quarter, 64, Resize.HALVE);
    x = block(net, x, 64, Resize.SAME);
    x = block(net, x, 64, Resize.SAME);
    x = block(net, net.add(new Repeat(x, quarter)), 32, Resize.SAME);
    x = block(net, net.add(new Repeat(x, half)), 16, Resize.SAME);
    x = block(net, net.add(new Repeat(x, full)), 16, Resize.SAME);
    net.add(Conv.of(x, 1, 1, Resize.SAME));
    return net.build();
  }

  private static int block(Graph.Builder net, int from, int channels, Resize resize) {
    return net.add(Conv.of(from, channels, 3, resize).withBatchNorm().withRelu());
  }
}
