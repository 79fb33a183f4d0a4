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

  /** Planes of evidence: from the whole frame, from the surroundings, and how eager to be. */
  public static final int EVIDENCE_PLANES = 33;

  /** Picture pixels for each of the evidence planes', along a side. */
  public static final int EVIDENCE_SCALE = 8;

  /** Planes of the result. */
  public static final int OUTPUT_PLANES = 4;

  private DefringeNet() {}

  /** Whether a layer of {@link #graph} sees the evidence and not the picture. */
  public static boolean seesOnlyEvidence(Graph graph, int layer) {
    return layer == 1
        || (graph.layers().get(layer) instanceof Conv conv && seesOnlyEvidence(graph, conv.from()));
  }

  /** Widths 32, 48 and 64, with additive skips and no batch norm. */
  public static Graph graph() {
    Graph.Builder net = new Graph.Builder();
    int picture = net.add(new Input(PICTURE_PLANES, 1, 2));
    int votes = net.add(new Input(EVIDENCE_PLANES, EVIDENCE_SCALE, 1));
    votes = net.add(Conv.of(votes, 48, 1, Resize.SAME).withRelu());
    int evidence = net.add(Conv.of(votes, 48, 1, Resize.SAME).plus(votes).withRelu());
    int x = net.add(Conv.of(picture, 32, 3, Resize.SAME).withRelu());
    int fine = net.add(Conv.of(x, 32, 3, Resize.SAME).plus(x).withRelu());
    x = net.add(Conv.of(fine, 48, 2, Resize.HALVE).withRelu());
    int middle = net.add(Conv.of(net.scaled(x, 48, evidence), 48, 3, Resize.SAME).withRelu());
    int hint = net.add(Conv.of(evidence, 64, 1, Resize.SAME));
    int coarse = net.add(Conv.of(middle, 64, 2, Resize.HALVE).plus(hint).withRelu());
    x = net.add(Conv.of(coarse, 64, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(x, 64, 3, Resize.SAME).plus(coarse).withRelu());
    x = net.add(Conv.of(x, 48, 1, Resize.DOUBLE).plus(middle));
    x = net.add(Conv.of(x, 48, 3, Resize.SAME).withRelu());
    x = net.add(Conv.of(net.scaled(x, 48, evidence), 32, 1, Resize.DOUBLE).plus(fine).withRelu());
    x = net.add(Conv.of(x, 32, 1, Resize.SAME).withRelu());
    net.add(Conv.of(x, 4 * OUTPUT_PLANES, 3, Resize.SAME));
    return net.build();
  }
}
