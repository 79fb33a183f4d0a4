package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import achromat.fringenet.internal.DefringeNet;
import achromat.pipeline.internal.FactPlanes;
import java.nio.DoubleBuffer;
import java.util.List;

/**
 * What the {@code defringe} network sees and says, in training and in use alike. Stored models
 * depend on every number here: a change needs a new recipe name. An instance serves one thread.
 *
 * <p>In: the aligned picture at half size, encoded, as green, red less green, blue less green and
 * nearness to clipping; the {@link FrameEvidence}; and how eager to be. Out: a gate, a target each
 * for red and blue less green, and a change to green. A colour moves towards its target by the
 * gate, and green by the gate times its change. So doing nothing is easy for the network, and a
 * saturated fringe can still go entirely.
 */
public final class DefringePlanes {
  /** The gate is the logistic function of the first output plus this, so it starts nearly shut. */
  public static final float GATE_BIAS = -2.5f;

  /** What the network's colours and changes are, for an encoded value of 1. */
  public static final float COLOUR_SCALE = 4;

  private static final Ramp NEARLY_CLIPPED = new Ramp(0.9, 1);

  private final FactPlanes described;
  private final List<Plane> picture = Planes.empty(DefringeNet.PICTURE_PLANES);

  /**
   * With an {@code eagerness} of 1 a fringe that stays counts for more than colour that is lost.
   */
  public DefringePlanes(FrameEvidence evidence, double eagerness) {
    double[] whole = evidence.whole().figures();
    described =
        new FactPlanes(
            DefringeNet.EVIDENCE_PLANES,
            DefringeNet.EVIDENCE_SCALE,
            (x, y) ->
                DoubleBuffer.allocate(DefringeNet.EVIDENCE_PLANES)
                    .put(whole)
                    .put(evidence.around(x, y).figures())
                    .put(2 * eagerness)
                    .array());
  }

  /** The inputs for encoded planes from 0 to 1. They are good until the next call. */
  public List<List<Plane>> inputs(Rgb half) {
    Region region = half.region();
    Plane green = picture.get(0).cover(region).fill(1);
    green.mix(3, half.green(), -1.5f, green);
    picture.get(1).cover(region).mix(COLOUR_SCALE, half.red(), -COLOUR_SCALE, half.green());
    picture.get(2).cover(region).mix(COLOUR_SCALE, half.blue(), -COLOUR_SCALE, half.green());
    Plane most = picture.get(3).cover(region).copyFrom(half.green());
    Planes.scale(
        Planes.ramp(Planes.raise(Planes.raise(most, half.red()), half.blue()), NEARLY_CLIPPED),
        1.5f);
    return List.of(picture, described.over(region));
  }

  /** Turns the network's first output into the gate, from 0 to 1, in place. */
  static Plane gate(Plane output, Plane scratch) {
    // The 64th power of a short series is as good as Math.exp here, and can be done on planes.
    Plane ones = scratch.cover(output.region()).fill(1);
    Planes.ramp(output, new Ramp(32 - GATE_BIAS, -32 - GATE_BIAS)).mix(1, output, 0.5f, ones);
    // That is 1 + x for x = -logit / 64, and half its square plus a half is 1 + x + x² / 2.
    Planes.product(output, output, output).mix(0.5f, output, 0.5f, ones);
    for (int i = 0; i < 6; i++) {
      Planes.product(output, output, output);
    }
    return output.copyFrom(Planes.rampOfRatio(ones, output, 1, Ramp.UNIT));
  }
}
