package achromat.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.Layer;
import achromat.fringenet.internal.LightAutoNet;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.Corrector;
import achromat.pipeline.Engine;
import achromat.pipeline.internal.Networks;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Dataset;
import achromat.training.internal.djl.DjlInference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
  private static final Region TILE = new Region(16, -16, 80, 48);

  private static float[] run(Inference inference) {
    Graph graph = inference.graph();
    Random random = new Random(1);
    List<List<Plane>> inputs = new ArrayList<>();
    for (Layer.Input input : graph.inputs()) {
      Region area = Graph.coarser(TILE.grow(graph.halo()), input.scale());
      inputs.add(
          Stream.generate(() -> Plane.of(area, (x, y) -> random.nextDouble()))
              .limit(input.planes())
              .toList());
    }
    List<Plane> outputs =
        Stream.generate(() -> new Plane(TILE)).limit(graph.outputPlanes()).toList();
    inference.run(TILE, inputs, outputs);
    return Plane.of(
            Region.of(TILE.width() * TILE.height(), outputs.size()),
            (i, p) -> outputs.get(p).data()[i])
        .data();
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "auto-2", "auto-2-light", "defringe"})
  void theJvmItsScalarTwinAndDjlAgree(String recipe) {
    Network network = Networks.shipped(recipe);
    float[] djl = run(new DjlInference(network));
    assertThat(KernelProvider.scalar().largestMix(1, djl, 0, djl, djl.length)).isGreaterThan(0.05f);
    assertThat(run(new JvmInference(network))).containsExactly(djl, within(1e-4f));
    assertThat(run(JvmInference.plain(network))).containsExactly(djl, within(1e-4f));
  }

  @Test
  void theCorrectorFindsTheDjlEngine() {
    Dice dice = new Dice(1);
    Region frame = Region.of(100, 70);
    Pixels picture = Pixels.of(Dataset.drawn().training().take(1, frame, dice).get(0), Depth.FLOAT);
    float[] jvm = Corrector.builder().method("two-step").build().correct(picture).floats();
    float[] djl =
        Corrector.builder().method("two-step").engine(Engine.DJL).build().correct(picture).floats();
    assertThat(KernelProvider.scalar().largestMix(1, djl, -1, jvm, jvm.length)).isLessThan(1e-3f);
  }

  @Test
  void theShippedAutoNetworkHasNoBiasWhereItSeesThePicture() {
    Network network = Networks.shipped(AutoNet.RECIPE);
    assertThat(network.slots())
        .filteredOn(
            slot ->
                slot.role() == Slot.Role.BIAS
                    && !AutoNet.seesOnlyLens(network.graph(), slot.layer()))
        .isNotEmpty()
        .allSatisfy(slot -> assertThat(network.values(slot.layer(), slot.role())).containsOnly(0));
  }

  @Test
  void theShippedLightNetworkSaysNothingOfAnEmptyPicture() {
    Inference network = new JvmInference(Networks.shipped(LightAutoNet.RECIPE));
    Region area = TILE.grow(network.graph().halo());
    Plane lens = Plane.of(Graph.coarser(area, AutoNet.LENS_SCALE), (x, y) -> Math.sin(x + 2 * y));
    List<Plane> outputs =
        Stream.generate(() -> new Plane(TILE).fill(1)).limit(AutoNet.CHANGE_PLANES).toList();

    network.run(
        TILE,
        List.of(
            Collections.nCopies(AutoNet.PICTURE_PLANES, new Plane(area)),
            Collections.nCopies(AutoNet.LENS_PLANES, lens)),
        outputs);

    assertThat(outputs)
        .allSatisfy(plane -> assertThat(plane.data()).containsOnly(new float[] {0}, within(0f)));
  }
}
