package achromat.align.internal.registration.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.internal.registration.Scene;
import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Warp;
import achromat.core.Plane;
import achromat.core.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlowTest {
  private static final Region FRAME = Region.of(48, 40);
  private static final Warp TRUTH = (x, y) -> new Shift(0.6, -0.4);
  private final Plane green = new Scene().seenThrough(Warp.NONE, FRAME, 1);
  private final Plane red = new Scene().seenThrough(TRUTH, FRAME, 1);

  private static PdeOptions options(PdeOptions.Energy energy) {
    return new PdeOptions(energy, 200, 0.5, PdeOptions.Solver.EXPLICIT, 2, 10, 400);
  }

  @Test
  void energyOfARampIsAnalytic() {
    Plane ramp = Plane.of(FRAME, (x, y) -> 0.01 * x);
    Plane raised = Plane.of(FRAME, (x, y) -> 0.01 * x + 0.1);
    FlowEnergy energy = new FlowEnergy(raised, ramp, options(PdeOptions.Energy.INTENSITY));
    assertThat(energy.linearise(new Flow(FRAME))).isCloseTo(100 * 0.01 * 38 * 30, within(0.01));
    assertThat(energy.byU[ramp.index(9, 9)]).isCloseTo(200 * 0.1f * 0.01f, within(1e-4f));
    FlowEnergy gradients = new FlowEnergy(raised, ramp, options(PdeOptions.Energy.GRADIENT));
    assertThat(gradients.linearise(new Flow(FRAME))).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(PdeOptions.Energy.class)
  void energyFallsAtEveryExplicitStep(PdeOptions.Energy kind) {
    FlowEnergy energy = new FlowEnergy(red, green, options(kind));
    Flow flow = new Flow(FRAME);
    double before = energy.linearise(flow);
    for (int step = 0; step < 200; step++) {
      flow = ExplicitScheme.advance(flow, energy, 0.5, ExplicitScheme.stableStep(energy, 0.5));
      double after = energy.linearise(flow);
      assertThat(after).isLessThan(before);
      before = after;
    }
  }

  @ParameterizedTest
  @EnumSource(PdeOptions.Energy.class)
  void coarseToFineEndsWhereTheExplicitSchemeDoes(PdeOptions.Energy kind) {
    Flow oracle = ExplicitScheme.solve(red, green, options(kind));
    Flow fast = CoarseToFine.solve(red, green, options(kind));
    assertThat(Scene.largestError(fast, oracle, FRAME.grow(-6))).isLessThan(0.05);
  }

  @Test
  void thinningKeepsALinearFlow() {
    Region patch = new Region(7, 12, 30, 20);
    Flow flow =
        new Flow(Plane.of(patch, (x, y) -> 0.1 * x), Plane.of(patch, (x, y) -> x - 0.2 * y));
    assertThat(Scene.largestError(flow.thinned(3), flow, patch.grow(-2))).isLessThan(1e-5);
  }
}
