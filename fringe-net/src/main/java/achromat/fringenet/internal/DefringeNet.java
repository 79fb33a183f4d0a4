package achromat.fringenet.internal;

import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Resize;

/**
 * The UNet that finds glow and bokeh colour. Its "picture" is the photograph at half size. The
 * pipeline's {@code DefringePlanes} says what goes in and comes out.
 */
public final class DefringeNet {
  /** The name that its model files carry. */
  public static final String RECIPE = "defringe";

  /** Planes of the picture. */
  public static final int PICTURE_PLANES = 4;

  /** Planes of evidence from the whole frame. */
  public static final int EVIDENCE_PLANES = 15;

  /** Picture pixels for each of the evidence planes', along a side. */
  public static final int EVIDENCE_SCALE = 4;

  /** Planes of the result. */
  public static final int OUTPUT_PLANES = 4;

  private DefringeNet() {}

  /** Whether a layer of {@link #graph} reads the evidence planes. */
  public static boolean seesOnlyEvidence(Graph graph, int layer) {
    return graph.layers().get(layer) instanceof Conv conv && conv.from() == 1;
  }

  /** Widths 32, 48 and 64, with additive skips and no batch norm. */
  public static Graph graph() {
    Graph.Builder net = new Graph.Builder();
    int picture = net.add(new Input(PICTURE_PLANES, 1, 2));
    int evidence = net.add(new Input(EVIDENCE_PLANES, EVIDENCE_SCALE, 1));
    evidence = net.add(Conv.of(evidence, 48, 1, Resize.SAME));
    int x = net.add(Conv.of(picture, 32, 3, Resize.SAME).withRelu());
    int fine = net.add(Conv.of(x, 32, 3, Resize.SAME).plus(x).withRelu());
    x = net.add(Conv.of(fine, 48, 2, Resize.HALVE).plus(evidence).withRelu());
    int middle = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    int coarse = net.add(Conv.of(middle, 64, 2, Resize.HALVE).withRelu());
    x = net.add(Conv.of(coarse, 64, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(x, 64, 3, Resize.SAME).plus(coarse).withRelu());
    x = net.add(Conv.of(x, 48, 1, Resize.DOUBLE).plus(middle));
    x = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(x, 32, 1, Resize.DOUBLE).plus(fine).withRelu());
    x = net.add(Conv.of(x, 32, 1, Resize.SAME).withRelu());
    net.add(Conv.of(x, 4 * OUTPUT_PLANES, 3, Resize.SAME));
    return net.build();
  }
}
