package achromat.pipeline.internal.defringe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.LateralColour;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Halves;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.blocks.Detail;
import achromat.pipeline.internal.blocks.Overview;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FringeFinderTest {
  private static final Region HALF = Region.of(400, 140);
  private static final Inference NETWORK = new JvmInference(Networks.shipped(DefringeNet.RECIPE));

  /** White discs with violet rims on the left, and nothing on the right. */
  private static Pixels picture() {
    Plane discs =
        Plane.of(HALF, (x, y) -> x < 120 && Math.hypot(x % 40 - 20, y % 45 - 22) < 8 ? 5 : 0.03);
    Plane glow = new GaussianBlur(2.5).apply(discs);
    Rgb light =
        new Rgb(
            new Plane(HALF).mix(0.9f, discs, 0.1f, glow),
            discs,
            new Plane(HALF).mix(0.8f, discs, 0.2f, glow),
            Transfer.LINEAR);
    Rgb full = new Rgb(Halves.doubled(HALF), Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      Halves.enlarge(light.plane(c).crop(HALF.grow(1)), full.plane(c));
    }
    return Pixels.of(full.in(Transfer.SRGB), Depth.BYTE);
  }

  private static FringeSearch search(Inference network) {
    Overview overview = new Overview(picture(), Workers.ONE);
    return new FringeSearch(
        overview, Detail.of(overview), LateralColour.NONE, network, Workers.ONE);
  }

  private static List<Plane> planes(FringeMap map) {
    List<Plane> planes = Planes.empty(FringeMap.PLANES);
    planes.forEach(plane -> plane.cover(HALF));
    assertThat(map.read(planes)).isTrue();
    return planes;
  }

  @Test
  void tilesThatCannotHoldAFringeAreSkippedAndLeaveNoSeam() {
    List<Region> run = new ArrayList<>();
    Inference watched =
        new Inference() {
          @Override
          public Graph graph() {
            return NETWORK.graph();
          }

          @Override
          public void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs) {
            run.add(tile);
            NETWORK.run(tile, inputs, outputs);
          }
        };
    List<Plane> tiled = planes(search(watched).find(Halves.doubled(HALF), 0, Workers.ONE, 48));
    List<Plane> whole = planes(search(NETWORK).find(Halves.doubled(HALF), 0, Workers.ONE, 1000));
    assertThat(run).isNotEmpty().allMatch(tile -> tile.x() < 160);
    for (int p = 0; p < FringeMap.PLANES; p++) {
      assertThat(
              KernelProvider.scalar()
                  .largestMix(1, tiled.get(p).data(), -1, whole.get(p).data(), whole.get(p).size()))
          .isLessThan(2 / FringeMap.UNIT);
    }
  }

  @Test
  void theNetworkCostsAtMost2500MultiplyAddsForEachPixelOfThePhotograph() {
    assertThat(NETWORK.graph().multiplyAdds() / 4).isLessThanOrEqualTo(2500);
  }

  @Test
  void theGateIsTheLogisticFunction() {
    Region logits = new Region(-400, 0, 801, 1);
    Plane gates = DefringePlanes.gate(Plane.of(logits, (x, y) -> x / 4.0), new Plane());

    assertThat(gates.data())
        .containsExactly(
            Plane.of(logits, (x, y) -> 1 / (1 + Math.exp(-x / 4.0 - DefringePlanes.GATE_BIAS)))
                .data(),
            within(1e-4f));
  }
}
