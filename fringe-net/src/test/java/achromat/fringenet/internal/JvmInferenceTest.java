package achromat.fringenet.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;
import achromat.fringenet.internal.jvm.JvmInference;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JvmInferenceTest {
  private static Network network(String recipe) {
    Graph graph =
        switch (recipe) {
          case PaperNet.RECIPE -> PaperNet.graph();
          case FirstAutoNet.RECIPE -> FirstAutoNet.graph();
          case LightAutoNet.RECIPE -> LightAutoNet.graph();
          case DefringeNet.RECIPE -> DefringeNet.graph();
          default -> AutoNet.graph();
        };
    return Network.random("test", graph, 1, new Random(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "auto", "auto-2", "auto-2-light", "defringe"})
  void aTileEqualsTheSamePartOfALargerOneByThePlainTwin(String recipe) {
    Region part = new Region(16, 16, 80, 32);
    Plane whole = Tiled.run(JvmInference.plain(network(recipe)), Region.of(112, 64)).get(0);
    Plane tile = Tiled.run(new JvmInference(network(recipe)), part).get(0);
    assertThat(KernelProvider.scalar().largestMix(1, tile.data(), 0, tile.data(), tile.size()))
        .isGreaterThan(0.05f);
    assertThat(tile.data()).containsExactly(whole.crop(part).data(), within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "auto", "auto-2", "auto-2-light", "defringe"})
  void rowsThatWrapAroundTheirRingsEqualThoseOfAShortTile(String recipe) {
    Region part = new Region(0, 384, 16, 16);
    Plane tall = Tiled.run(new JvmInference(network(recipe)), Region.of(16, 400)).get(0);
    Plane tile = Tiled.run(JvmInference.plain(network(recipe)), part).get(0);

    assertThat(tile.data()).containsExactly(tall.crop(part).data(), within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 512})
  void aWideLayerEqualsItsPlainTwin(int channels) {
    Graph.Builder net = new Graph.Builder();
    int x = net.add(new Layer.Input(16, 1, 1));
    x = net.add(Layer.Conv.of(x, channels, 3, Layer.Resize.SAME));
    net.add(Layer.Conv.of(x, 1, 3, Layer.Resize.SAME));
    Network network = Network.random("test", net.build(), 1, new Random(1));
    Region tile = Region.of(112, 3);

    assertThat(Tiled.run(new JvmInference(network), tile).get(0).data())
        .containsExactly(Tiled.run(JvmInference.plain(network), tile).get(0).data(), within(1e-3f));
  }

  @Test
  void earlierTilesLeaveNoTrace() {
    JvmInference used = new JvmInference(network("auto-2"));
    Tiled.run(used, new Region(800, 80, 64, 64));
    Region tile = Region.of(48, 32);
    assertThat(Tiled.run(used, tile).get(2).data())
        .isEqualTo(Tiled.run(new JvmInference(network("auto-2")), tile).get(2).data());
  }

  @Test
  void aClampKeepsValuesBetweenMinusOneAndOne() {
    Graph.Builder net = new Graph.Builder();
    int doubled =
        net.add(Layer.Conv.of(net.add(new Layer.Input(1, 1, 1)), 1, 1, Layer.Resize.SAME));
    net.add(Layer.Conv.of(net.add(new Layer.Clamp(doubled)), 1, 1, Layer.Resize.SAME));
    Region row = new Region(-60, 0, 120, 1);
    Plane result = new Plane(row);

    new JvmInference(new Network("test", net.build(), new float[] {2, 0, 1, 0}))
        .run(row, List.of(List.of(Plane.of(row, (x, y) -> x / 64.0))), List.of(result));

    assertThat(result.data())
        .isEqualTo(Plane.of(row, (x, y) -> Math.max(-1, Math.min(1, x / 32.0))).data());
  }
}
